using Microsoft.Extensions.DependencyInjection;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Tests;

public sealed class SentinelTests : IAsyncLifetime
{
    private readonly RedisServer _redis = new();
    private readonly SentinelServer _sentinel;

    public SentinelTests() => _sentinel = new(_redis);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await _sentinel.DisposeAsync();
        await _redis.DisposeAsync();
    }

    [Theory]
    [InlineData("Sentinel")]
    [InlineData("Redis")]
    public async Task A_node_serves_pages_while_a_part_is_away_and_joins_the_others_when_it_comes(string away)
    {
        var (late, early) = away == "Redis" ? ((Service)_redis, (Service)_sentinel) : (_sentinel, _redis);
        await early.StartAsync();
        await using var node = await StartAsync("main");

        var page = await node.OpenPageAsync(900);
        await page.ExpectAsync("*wide");
        (await node.Api.GetAsync("/api/pages")).Expect(503);
        Assert.False(node.Services.GetRequiredService<RedisLink>().IsUp);
        Assert.Contains("Redis cannot be used", node.LogText);

        await late.StartAsync();
        await using var other = await TestApp.StartAsync(hub => hub.AddRedis($"127.0.0.1:{_redis.Port},password={Service.Password}"));

        await Wait.UntilAsync(async () => (await other.Api.GetAsync("/api/pages")).Text.Contains("wide", StringComparison.Ordinal));
        Assert.True(node.Services.GetRequiredService<RedisLink>().IsUp);
        Assert.DoesNotContain(Service.Password, node.LogText);
    }

    [Fact]
    public async Task A_service_that_Sentinel_does_not_know_is_named_as_the_cause()
    {
        await _sentinel.StartAsync();

        await using var node = await StartAsync("mistyped");

        await Wait.UntilAsync(() => node.LogText.Contains("no Sentinel names a working primary for serviceName", StringComparison.Ordinal));
    }

    private Task<TestApp> StartAsync(string service) => TestApp.StartAsync(hub => hub
        .AddRedis($"127.0.0.1:{_sentinel.Port},serviceName={service},password={Service.Password},connectTimeout=2000")
        .AddBoundary(Boundary.Width("wide", at: 768)));
}
