using System.Text.RegularExpressions;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>Finds zones in the machine's own data, by the IANA names that browsers know too.</summary>
internal static partial class TimeZones
{
    /// <summary>Null for a name that is not known here. Windows' names and other spellings would work on some nodes only.</summary>
    public static TimeZoneInfo? Find(string name) =>
        Syntax().IsMatch(name) && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) && zone.HasIanaId && zone.Id == name
            ? zone
            : null;

    public static void Validate(string? name, Faults faults)
    {
        if (name is null || Find(name) is not null)
            return;
        faults.Add("timeZone", Find("Europe/London") is null
            ? "cannot be used, since this server has no data on IANA time zones. On Linux, install the package tzdata."
            : $"must be an IANA name such as Europe/Berlin or Asia/Kolkata, with its capitals, not '{Faults.Echo(name)}'.");
    }

    // On Linux a name is a file's path, and the folder also holds files that are no zones, such as localtime.
    [GeneratedRegex(@"^[A-Z][A-Za-z0-9_+-]{0,30}(/[A-Za-z0-9_+-]{1,30}){0,2}\z")]
    private static partial Regex Syntax();
}
