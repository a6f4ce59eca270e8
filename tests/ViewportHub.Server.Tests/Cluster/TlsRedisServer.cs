namespace ViewportHub.Tests;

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
