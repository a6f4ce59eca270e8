using ViewportHub.AspNetCore.Errors;
using ViewportHub.Postgres.Database;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Tests;

[Collection(nameof(OnPostgres))]
public sealed class ConnectionSettingsTests(PostgresServer server)
{
    [Theory]
    [InlineData("Postgres=postgres://me:hunter2@127.0.0.1:{port}/db", "password authentication failed")]
    [InlineData("Postgres=postgres://me:hunter2@127.0.0.1:{port}/db?sslmode=require", "No SSL enabled connection")]
    [InlineData("Postgres=postgres://me:hunter2@127.0.0.1:{port}/db?sslmode=maybe", "option 1")]
    [InlineData("Postgres=postgres://me@127.0.0.1:{port}/db?password=a&hunter2=b", "option 2")]
    [InlineData("Postgres=postgres://me@127.0.0.1:{port}/db?password=a&hunter2", "option 2")]
    [InlineData("Postgres=postgres://me@127.0.0.1:{port}/db?sslmode=disable;password=hunter2", "option 1")]
    [InlineData("Postgres=postgres://me@127.0.0.1:{port}/db;password=hunter2", "must have the form")]
    [InlineData("Postgres=postgres://127.0.0.1:{port}/hunter2@127.0.0.1/db", "%2F")]
    [InlineData("Postgres=postgres://me:hunter2?@127.0.0.1:{port}/db", "%3F")]
    [InlineData("Postgres=postgres://me:hunter2%@127.0.0.1:{port}/db", "%25")]
    [InlineData("Postgres=postgres://me:hunter2/db", "port")]
    [InlineData("Postgres=postgres://me:hunter2@127.0.0.1:65536/db", "port")]
    [InlineData("Postgres=postgres://me:hunter2@::1/db", "brackets")]
    [InlineData("Postgres=postgres://me:hunter2@/db", "no host")]
    [InlineData("Postgres=mysql://me:hunter2@127.0.0.1:{port}/db", "postgres://")]
    [InlineData("Postgres=jdbc:postgresql://127.0.0.1:{port}/db?password=hunter2", "postgres://")]
    [InlineData("Postgres=postgres:/me:hunter2@127.0.0.1:{port}/db", "must have the form")]
    [InlineData("Postgres=NO_SUCH_DATABASE_URL", "names NO_SUCH_DATABASE_URL, which is not set")]
    [InlineData("Postgres=host=127.0.0.1 port={port} password=hunter2", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port};Password=a;hunter2=b", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port} Password=hunter2", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port};Username=me,Pwd=hunter2", "must have the form")]
    [InlineData("Postgres=Host=127.0.0.1;Port={port};Username=viewporthub;Password=hunter2", "password authentication failed")]
    [InlineData("Postgres=", "must be set")]
    [InlineData("Redis=http://:hunter2@127.0.0.1:{port}", "redis://")]
    [InlineData("Redis=redis:/:hunter2@127.0.0.1:{port}", "must have the form")]
    [InlineData("Redis='redis://:hunter2@127.0.0.1:{port}'", "must have the form")]
    [InlineData("Redis=redis://:hunter2@", "no host")]
    [InlineData("Redis=redis://:a/hunter2@127.0.0.1:{port}", "%2F")]
    [InlineData("Redis=redis://127.0.0.1:{port}/hunter2", "database")]
    [InlineData("Redis=redis://127.0.0.1:{port}?password=a&hunter2=b", "option 2")]
    [InlineData("Redis=redis://127.0.0.1:{port}?name=a,password=hunter2", "option 1")]
    [InlineData("Redis=redis://:hunter2@127.0.0.1:{port}?ssl_cert_reqs=none", "rediss://")]
    [InlineData("Redis=rediss://:hunter2@127.0.0.1:{port}?ssl_ca_certs=missing.pem", "ssl_ca_certs")]
    [InlineData("Redis=127.0.0.1:{port},password=a,hunter2=b", "must have the form")]
    [InlineData("Redis=password=hunter2", "must have the form")]
    public async Task A_bad_connection_string_stops_the_start_without_showing_its_password(string setting, string reason)
    {
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(
            hub => _ = setting.StartsWith("Redis", StringComparison.Ordinal) ? hub.AddRedis() : hub.AddPostgres(),
            [setting.Replace("{port}", $"{server.Port}")]));

        Assert.Contains(reason, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Theory]
    [InlineData("postgres://db?sslcert=a.crt&sslkey=a.key&sslpassword=b", "Host=db;SSL Certificate=a.crt;SSL Key=a.key;SSL Password=b")]
    [InlineData("postgres://db?keepalives=1&keepalives_idle=30", "Host=db;TCP Keepalive=True;TCP Keepalive Time=30")]
    [InlineData("postgres://db?gssencmode=prefer&sslmode=no-verify", "Host=db;GSS Encryption Mode=Prefer;SSL Mode=Require")]
    [InlineData("postgres://me:a@b+c#d@db", "Host=db;Username=me;Password=a@b+c#d")]
    [InlineData("postgres://%2Frun%2Fpostgresql/hub", "Host=/run/postgresql;Database=hub")]
    [InlineData("postgres://[2001:db8::1]:5433,db/hub", "Host=[2001:db8::1]:5433,db;Database=hub")]
    public void A_PostgreSQL_URL_reads_as_its_keywords(string url, string keywords) =>
        Assert.Equal(new Npgsql.NpgsqlConnectionStringBuilder(keywords).ToDictionary(), PostgresUrl.Read(url).ToDictionary());

    [Theory]
    [InlineData("rediss://cache", "cache:6379,ssl=True")]
    [InlineData("valkeys://me:a@[2001:db8::1]:7000/2", "[2001:db8::1]:7000,user=me,password=a,ssl=True")]
    [InlineData("redis://s1,s2:26380?serviceName=main", "s1,s2:26380,serviceName=main,ssl=False")]
    public void A_Redis_URL_reads_as_its_keywords(string url, string keywords) =>
        Assert.Equal(RedisConnectionString.Parse(keywords).ToString(), RedisConnectionString.Parse(url).ToString());

    [Fact]
    public async Task An_app_that_would_ignore_the_setting_is_refused()
    {
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(settings: [$"Postgres={server.NewDatabase()}"]));

        Assert.Contains("does not call AddPostgres()", refusal.Message);
    }

    [Theory]
    [InlineData("Postgres", "needs ViewportHub:AdminKey")]
    [InlineData("Redis", "needs ViewportHub:Postgres")]
    public async Task The_server_refuses_half_a_cluster(string setting, string reason)
    {
        using var folder = new TemporaryFolder();
        using var node = new ServerProcess(folder, $"--ViewportHub:{setting}={server.NewDatabase()}");

        Assert.Contains(reason, await node.RefusalAsync());
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public async Task The_server_names_a_bad_prefix_and_a_bad_drain_together()
    {
        using var folder = new TemporaryFolder();
        using var node = new ServerProcess(folder, "--ViewportHub:PathBase=https://example.com/hub", "--ViewportHub:DrainSeconds=-1");

        Assert.Matches(@"PathBase must be a path(.|\n)*DrainSeconds must be from 0 to 3600", await node.RefusalAsync());
    }
}
