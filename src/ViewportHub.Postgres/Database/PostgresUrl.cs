using ViewportHub.AspNetCore.Settings;

namespace ViewportHub.Postgres.Database;

/// <summary>Reads a URL as libpq, and so psql, does. Npgsql itself takes only keywords.</summary>
internal static class PostgresUrl
{
    // libpq's other names are Npgsql's, but for their underscores.
    private static readonly Dictionary<string, string> Keywords = new()
    {
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["connect_timeout"] = "Timeout",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["gssencmode"] = "GSS Encryption Mode",
        ["keepalives_idle"] = "TCP Keepalive Time",
        ["keepalives_interval"] = "TCP Keepalive Interval",
        ["target_session_attrs"] = "Target Session Attributes",
    };

    public static NpgsqlConnectionStringBuilder Read(string text)
    {
        var url = new ConnectionUrl("Postgres", text, "postgres", "postgresql");
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = url.Hosts is [var (only, _)] ? only : string.Join(',', url.Hosts.Select(Spell)),
            Username = url.User is "" ? null : url.User,
            Password = url.Password,
            Database = url.Path is "" ? null : url.Path,
        };
        if (url.Hosts is [(_, { } port)])
            settings.Port = port;

        foreach (var (index, (name, value)) in url.Options.Index())
        {
            try
            {
                Apply(settings, name, value);
            }
            catch (Exception exception) when (PostgresConnectionString.IsBadKeyword(exception))
            {
                throw url.BadOption(index);
            }
        }

        if (string.IsNullOrWhiteSpace(settings.Host))
            throw url.Fault("it names no host.");
        // Npgsql would ignore the certificate.
        if (settings is { SslMode: SslMode.Require, RootCertificate: not null })
            settings.SslMode = SslMode.VerifyCA;
        // Npgsql refuses to choose among one.
        if (!settings.Host.Contains(','))
            settings.TargetSessionAttributes = null;
        return settings;
    }

    private static string Spell((string Name, int? Port) host) =>
        (host.Name.Contains(':') ? $"[{host.Name}]" : host.Name) + (host.Port is null ? "" : $":{host.Port}");

    private static void Apply(NpgsqlConnectionStringBuilder settings, string name, string value)
    {
        switch (name, value)
        {
            case ("ssl", "true") or ("sslmode", "no-verify"):
                settings.SslMode = SslMode.Require;
                break;
            case ("sslmode", "verify-ca" or "verify-full"):
                settings.SslMode = value is "verify-ca" ? SslMode.VerifyCA : SslMode.VerifyFull;
                break;
            case ("sslrootcert", "system"):
                settings.SslMode = SslMode.VerifyFull;
                break;
            case ("keepalives", "0" or "1"):
                settings.TcpKeepAlive = value is "1";
                break;
            default:
                settings[Keywords.GetValueOrDefault(name) ?? name.Replace('_', ' ')] = value;
                break;
        }
    }
}
