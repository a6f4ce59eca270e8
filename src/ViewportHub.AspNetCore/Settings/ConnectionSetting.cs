using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;
using ViewportHub.Shared.Settings;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>Reads <c>ViewportHub:Postgres</c> or <c>ViewportHub:Redis</c>: a connection string, or the name of one.</summary>
internal static partial class ConnectionSetting
{
    /// <summary><paramref name="fromCode"/> is null if the app has not added the service, and empty if it has with no argument.</summary>
    public static string? Read(SettingsSection setting, string? fromCode, IConfiguration? configuration)
    {
        var (given, name) = (setting.Text() ?? fromCode?.Trim(), setting.Raw.Key);
        if (given is null)
            return null;

        // Hosting platforms set variables such as DATABASE_URL, and change them when they move the database.
        var isVariable = UrlVariable().IsMatch(given);
        var found = configuration?.GetConnectionString(given is "" ? name : given) ?? (isVariable ? configuration?[given] : given);
        if (fromCode is null)
            setting.Faults.Add("", $"would have no effect, since the app does not call Add{name}().");
        else if (string.IsNullOrWhiteSpace(found) && given is "")
            setting.Faults.Add("", $"or ConnectionStrings:{name} must be set, since the app calls Add{name}() with no connection string.");
        else if (string.IsNullOrWhiteSpace(found))
            setting.Faults.Add("", $"names {given}, which is not set.");
        else if (found != given)
            SettingsSection.RefuseUnreadable(found, setting.Faults);
        return found?.Trim();
    }

    [GeneratedRegex(@"^\w+_UR[LI]$")]
    private static partial Regex UrlVariable();
}
