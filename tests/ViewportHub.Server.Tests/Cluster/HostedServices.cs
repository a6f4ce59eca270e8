using System.Net;
using System.Net.NetworkInformation;

namespace ViewportHub.Tests;

/// <summary>What a hosting platform hands out: TLS with a certificate of its own making, and a password with any character in it.</summary>
internal static class Hosted
{
    public const string Password = "p@ss:/?#,;=&% +\"é[hunter2]";

    public static readonly string EscapedPassword = Uri.EscapeDataString(Password);

    /// <summary>Some containers have no IPv6 at all.</summary>
    public static readonly string Ipv6Loopback = IPGlobalProperties.GetIPGlobalProperties().GetUnicastAddresses()
        .Any(own => own.Address.Equals(IPAddress.IPv6Loopback)) ? "[::1]" : "127.0.0.1";
}

public sealed class TlsPostgresServer : PostgresServer
{
    private readonly (string Certificate, string Key) _files;

    public TlsPostgresServer() => _files = SelfSigned.WriteTo(Folder);

    public string Certificate => _files.Certificate;

    /// <summary>Makes a role with <see cref="Hosted.Password"/>, and its database of the same name.</summary>
    public string NewOwner()
    {
        var (name, admin) = ($"a b@{Guid.NewGuid():N}", ConnectionStringOf("postgres"));
        Execute(admin, $"CREATE ROLE \"{name}\" LOGIN PASSWORD '{Hosted.Password}'");
        Execute(admin, $"CREATE DATABASE \"{name}\" OWNER \"{name}\"");
        return name;
    }

    /// <summary>Null if the role has no connection.</summary>
    public bool? HasOnlyTls(string role) => Execute(
        ConnectionStringOf("postgres"),
        $"SELECT bool_and(ssl) FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE usename = '{role}'") as bool?;

    protected override string[] Command(string folder) =>
        [.. base.Command(folder), "-h", "127.0.0.1,::1", "--ssl=on", $"--ssl_cert_file={_files.Certificate}", $"--ssl_key_file={_files.Key}"];
}

public sealed class TlsRedisServer : Service
{
    private readonly (string Certificate, string Key) _files;

    public TlsRedisServer() : base("Ready to accept connections", "KILL") => _files = SelfSigned.WriteTo(Folder);

    public string Certificate => _files.Certificate;

    public int PlainPort { get; } = FreePort();

    protected override string[] Command(string folder) =>
    [
        "redis-server", "--bind", "127.0.0.1", "-::1", "--port", $"{PlainPort}", "--dir", folder, "--save", "",
        "--tls-port", $"{Port}", "--tls-cert-file", _files.Certificate, "--tls-key-file", _files.Key, "--tls-auth-clients", "no",
        "--requirepass", Hosted.Password, "--user", "named", "on", $">{Password}", "allchannels", "allkeys", "+@all",
    ];
}

/// <summary>Watches a Redis as the service <c>main</c>.</summary>
public sealed class SentinelServer(RedisServer redis) : Service("+monitor", "KILL")
{
    protected override string[] Command(string folder)
    {
        var file = Path.Join(folder, "sentinel.conf");
        File.WriteAllLines(file, [$"sentinel monitor main 127.0.0.1 {redis.Port} 1", $"sentinel auth-pass main {Password}"]);
        return ["redis-server", file, "--sentinel", "--bind", "127.0.0.1", "--port", $"{Port}", "--requirepass", Password, "--dir", folder];
    }
}
