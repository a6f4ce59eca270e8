using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Tests;

public sealed class ConnectionUrlTests(TlsPostgresServer postgres, TlsRedisServer redis)
    : IClassFixture<TlsPostgresServer>, IClassFixture<TlsRedisServer>, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly Lazy<string> _owner = new(postgres.NewOwner);

    [Theory]
    [InlineData("postgres://{user}:{password}@127.0.0.1:{port}/{user}?sslmode=require", true)]
    [InlineData("postgresql://{user}:{password}@{ipv6}:{port}", true)]
    [InlineData("POSTGRES://{user}:{password}@127.0.0.1:{port}/?sslmode=disable&target_session_attrs=read-write", false)]
    [InlineData("postgres://{user}:{password}@127.0.0.1:{port}/{user}?sslmode=verify-full&sslrootcert={root}", true)]
    [InlineData("postgres://{user}:{password}@localhost:{port}/{user}?sslmode=verify-ca&sslrootcert={root}", true)]
    [InlineData("postgres://{user}:{password}@127.0.0.1:{port}/{user}?sslmode=require&channel_binding=require&connect_timeout=60", true)]
    [InlineData("postgres://{user}:{password}@127.0.0.1:{port}?ssl=true&options=-c%20work_mem%3D8MB&Maximum%20Pool%20Size=4", true)]
    [InlineData("postgres:///?host=127.0.0.1&port={port}&user={user}&password={password}&dbname={user}&application_name=x", true)]
    [InlineData("postgres://{user}:{password}@{ipv6}:{port},127.0.0.1:{port}/{user}?target_session_attrs=read-write", true)]
    public async Task A_PostgreSQL_URL_connects_as_libpq_would(string url, bool hasTls)
    {
        await using var node = await TestApp.StartAsync(hub => hub.AddPostgres(ForPostgres(url)));

        (await node.Api.PostAsync("/api/sites", "{ 'id': 'shop' }")).Expect(201);
        Assert.Equal(hasTls, postgres.HasOnlyTls(_owner.Value));
    }

    [Theory]
    [InlineData("127.0.0.1:{port}?sslmode=verify-full", "certificate")]
    [InlineData("127.0.0.1:{port}?sslrootcert=system", "certificate")]
    [InlineData("localhost:{port}?sslmode=verify-full&sslrootcert={root}", "certificate")]
    [InlineData("127.0.0.1:{port}?sslmode=require&sslrootcert={other}", "certificate")]
    [InlineData("127.0.0.1:{port}?sslmode=verify-full&sslrootcert=missing.pem", "missing.pem")]
    public async Task A_PostgreSQL_that_cannot_be_trusted_stops_the_start(string address, string reason)
    {
        var url = ForPostgres($"postgres://{{user}}:{{password}}@{address}");

        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(hub => hub.AddPostgres(url)));

        Assert.Contains(reason, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.ToString());
    }

    [Theory]
    [InlineData("redis://:{password}@127.0.0.1:{plain}")]
    [InlineData("redis://{password}@{ipv6}:{plain}/")]
    [InlineData("redis://default:{password}@127.0.0.1:{plain}/3?family=0")]
    [InlineData("redis://127.0.0.1:{plain}?password={password}&db=2&connectTimeout=60000")]
    [InlineData("rediss://named:" + Service.Password + "@127.0.0.1:{port}?ssl_ca_certs={root}")]
    [InlineData("rediss://:{password}@{ipv6}:{port}/1?ssl_cert_reqs=none")]
    public async Task A_Redis_URL_joins_a_node_that_was_given_keywords(string url)
    {
        var prefix = $"channelPrefix={Guid.NewGuid():N}:";
        await using var other = await TestApp.StartAsync(
            hub => hub.AddRedis($"127.0.0.1:{redis.PlainPort},user=named,password={Service.Password},{prefix}"));
        await using var node = await TestApp.StartAsync(hub => hub.AddRedis(ForRedis($"{url}{(url.Contains('?') ? '&' : '?')}{prefix}")));

        await other.OpenPageAsync(900);

        await Wait.UntilAsync(async () => (await node.Api.GetAsync("/api/pages")).Text.Contains("900", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("127.0.0.1:{port}")]
    [InlineData("127.0.0.1:{port}?ssl_ca_certs={other}")]
    [InlineData("localhost:{port}?ssl_ca_certs={root}")]
    public async Task A_Redis_that_cannot_be_trusted_is_not_used(string address)
    {
        var url = ForRedis($"rediss://:{{password}}@{address}");

        // The library keeps only its first failure, and on a busy machine that can be a handshake which took too long.
        await Wait.UntilAsync(async () =>
        {
            await using var node = await TestApp.StartAsync(hub => hub.AddRedis(url));
            var answer = (await node.Api.GetAsync("/api/pages")).Expect(503);
            Assert.DoesNotContain("hunter2", node.LogText + answer.Text);
            return node.LogText.Contains("its certificate is not trusted", StringComparison.Ordinal);
        });
    }

    [Theory]
    [InlineData(null, null, "ConnectionStrings:postgres", "ConnectionStrings:redis")]
    [InlineData("hubdb", "cache", "ConnectionStrings:hubdb", "ConnectionStrings:cache")]
    [InlineData("DATABASE_URL", "REDIS_URL", "DATABASE_URL", "REDIS_URL")]
    public async Task An_app_finds_its_connection_strings_by_name(string? database, string? cache, string databaseKey, string cacheKey)
    {
        await using var node = await TestApp.StartAsync(hub => hub.AddPostgres(database).AddRedis(cache), map: app =>
        {
            (app.Configuration[databaseKey], app.Configuration[cacheKey]) = (PostgresUrl, RedisUrl);
            app.MapViewportHubApi();
        });

        await Wait.UntilAsync(() => node.Services.GetRequiredService<RedisLink>().TryPublishAsync("unheard", []));
        Assert.True(postgres.HasOnlyTls(_owner.Value));
    }

    [Fact]
    public async Task The_server_takes_ConnectionStrings_and_logs_no_password_at_any_level()
    {
        using var server = StartServer("--Serilog:MinimumLevel=Verbose");
        var api = await server.StartedAsync();

        Assert.True(postgres.HasOnlyTls(_owner.Value));
        await using var other = await TestApp.StartAsync(hub => hub.AddRedis(RedisUrl));
        await other.OpenPageAsync(900);
        await Wait.UntilAsync(async () => (await api.GetAsync("/api/pages")).Text.Contains("900", StringComparison.Ordinal));
        Assert.DoesNotContain("hunter2", server.Output);
    }

    [Fact]
    public async Task A_server_with_data_in_SQLite_does_not_leave_it_for_ConnectionStrings_that_may_be_another_apps()
    {
        await using (var before = await TestApp.StartAsync(hub => hub.AddSqlite(), [$"DataDirectory={_folder["data"]}"]))
            (await before.Api.PostAsync("/api/sites", "{ 'id': 'shop' }")).Expect(201);

        using var server = StartServer();
        var api = await server.StartedAsync();

        (await api.GetAsync("/api/sites/shop")).Expect(200);
        Assert.Contains("ConnectionStrings:Postgres is not used", server.Output);
    }

    public void Dispose() => _folder.Dispose();

    private string PostgresUrl => ForPostgres("postgres://{user}:{password}@127.0.0.1:{port}?sslmode=require");

    private string RedisUrl => ForRedis("rediss://:{password}@127.0.0.1:{port}?ssl_ca_certs={root}");

    private ServerProcess StartServer(params string[] more) => new(
        _folder,
        [
            $"--ViewportHub:AdminKey={ApiClient.Key}",
            $"--ConnectionStrings:Postgres={PostgresUrl}",
            $"--ConnectionStrings:Redis={RedisUrl}",
            .. more,
        ]);

    private string ForPostgres(string url) =>
        Fill(url, postgres.Port, postgres.Certificate).Replace("{user}", Uri.EscapeDataString(_owner.Value));

    private string ForRedis(string url) => Fill(url, redis.Port, redis.Certificate).Replace("{plain}", $"{redis.PlainPort}");

    private string Fill(string url, int port, string certificate) => url
        .Replace("{password}", Hosted.EscapedPassword)
        .Replace("{ipv6}", Hosted.Ipv6Loopback)
        .Replace("{port}", $"{port}")
        .Replace("{root}", certificate)
        .Replace("{other}", SelfSigned.WriteTo(_folder.Path).Certificate);
}
