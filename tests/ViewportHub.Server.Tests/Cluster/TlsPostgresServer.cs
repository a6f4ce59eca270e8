namespace ViewportHub.Tests;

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
    [
        .. base.Command(folder), "-h", "127.0.0.1,::1",
        "--ssl=on", $"--ssl_cert_file={_files.Certificate}", $"--ssl_key_file={_files.Key}",
    ];
}
