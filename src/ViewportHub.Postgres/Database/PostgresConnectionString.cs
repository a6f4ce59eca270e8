using System.Data.Common;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Settings;

namespace ViewportHub.Postgres.Database;

internal static class PostgresConnectionString
{
    private const string Form =
        "ViewportHub:Postgres must have the form postgres://user:secret@db/viewporthub, or Host=db;Database=viewporthub;Username=user;"
        + "Password=secret with only Npgsql's keywords and with quotes round a value that holds a semicolon, or name an entry of "
        + "ConnectionStrings. It is not shown here, since it may hold a password.";

    // Npgsql's own would let a server that has gone silent hold a request for minutes, and a few nodes use up all its connections.
    private static readonly Dictionary<string, object> Defaults = new()
    {
        ["Application Name"] = "ViewportHub",
        ["Timeout"] = 10,
        ["Command Timeout"] = 15,
        ["Maximum Pool Size"] = 10,
        // Trying it prints an error wherever Kerberos is not installed, as in .NET's images.
        ["GSS Encryption Mode"] = "Disable",
    };

    /// <summary>Throws <see cref="StartupException"/>, which quotes nothing of the text.</summary>
    public static NpgsqlConnectionStringBuilder Parse(string text)
    {
        NpgsqlConnectionStringBuilder settings;
        try
        {
            settings = ConnectionUrl.Is(text) ? PostgresUrl.Read(text) : new(text);
        }
        catch (Exception exception) when (IsBadKeyword(exception))
        {
            throw new StartupException(Form);
        }

        // Errors quote values, and one with a missing semicolon has swallowed what follows it.
        var swallows = settings.Keys.Any(key =>
            $"{settings[key]}".Contains("password=", StringComparison.OrdinalIgnoreCase) && key != "Password");
        if (swallows || string.IsNullOrWhiteSpace(settings.Host) || $"{settings.Host}{settings.Database}{settings.Username}".Contains('='))
            throw new StartupException(Form);

        var given = new DbConnectionStringBuilder { ConnectionString = settings.ConnectionString };
        foreach (var (keyword, value) in Defaults.Where(setting => !given.ContainsKey(setting.Key)))
            settings[keyword] = value;
        // The app's ambient transaction must not be able to take back a write that was acknowledged.
        settings.Enlist = false;
        return settings;
    }

    public static bool IsBadKeyword(Exception exception) =>
        exception is ArgumentException or FormatException or OverflowException or KeyNotFoundException;
}
