using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Tests;

/// <summary>One node loses Redis. The subscriber is on the node "near", and the page on "far".</summary>
public sealed class OutageTests(RedisServer redis) : IClassFixture<RedisServer>, IAsyncLifetime
{
    private readonly string _channels = redis.NewChannels();
    private readonly Dictionary<string, TestApp> _nodes = [];
    private TestSubscriber _subscriber = null!;
    private TestPage _page = null!;

    public async Task InitializeAsync()
    {
        foreach (var name in new[] { "near", "far" })
        {
            await redis.AdmitAsync(name, true);
            _nodes[name] = await TestApp.StartAsync(
                hub => hub.AddRedis($"{_channels},user={name}").AddBoundary(Boundary.Width("wide", at: 768)),
                map: app =>
                {
                    app.MapViewportHub();
                    app.MapViewportHubEvents();
                });
        }

        await Wait.UntilAsync(() => _nodes.Keys.All(name => Service<Membership>(name).Nodes.Count == 1));
        _page = await _nodes["far"].OpenPageAsync(400);
        _subscriber = await TestSubscriber.ConnectAsync(_nodes["near"]);
    }

    public async Task DisposeAsync()
    {
        await _subscriber.DisposeAsync();
        foreach (var node in _nodes.Values)
            await node.DisposeAsync();
    }

    [Theory]
    [InlineData("near", "far")]
    [InlineData("far", "near")]
    public async Task After_a_node_was_taken_for_dead_a_subscriber_gets_the_count_without_a_further_event(string cutOff, string other)
    {
        await _subscriber.SubscribeAsync();
        await CutOffAsync(cutOff);
        await CrossAsync(900, 400);
        await HurryAsync(other, until: () => Service<Membership>(other).Nodes.Count == 0);
        await CrossAsync(900);

        await redis.AdmitAsync(cutOff, true);

        Assert.Equal("""{"type":"missed","count":3}""", await _subscriber.NextCountedAsync());
        await CrossAsync(400);
        await _subscriber.ExpectAsync("boundaries", "-wide");
    }

    [Theory]
    [InlineData("near")]
    [InlineData("far")]
    public async Task A_subscriber_is_warned_while_the_outage_lasts(string cutOff)
    {
        await _subscriber.SubscribeAsync();
        await CutOffAsync(cutOff);

        var next = _subscriber.NextAsync();
        await HurryAsync("near", until: () => next.IsCompleted);

        Assert.Equal(TestSubscriber.Uncounted, (await next).GetRawText());
    }

    [Fact]
    public async Task A_subscriber_that_came_during_the_outage_is_warned()
    {
        await CutOffAsync("near");
        await _subscriber.SubscribeAsync();
        await CrossAsync(900);

        await redis.AdmitAsync("near", true);

        Assert.Equal(TestSubscriber.Uncounted, (await _subscriber.NextAsync()).GetRawText());
    }

    [Fact]
    public async Task A_node_stops_counting_in_the_end_and_then_says_that_it_did()
    {
        await _subscriber.SubscribeAsync();
        await CutOffAsync("near");
        for (var heartbeat = 0; heartbeat < Membership.HeartbeatsUntilForgotten; heartbeat++)
            Service<Membership>("far").HeardOwnHeartbeat();
        Assert.Equal(0, Service<EventFeed>("far").ListenerCount);
        await CrossAsync(900);

        await redis.AdmitAsync("near", true);

        Assert.Equal(TestSubscriber.Uncounted, (await _subscriber.NextAsync()).GetRawText());
    }

    private T Service<T>(string node) where T : notnull => _nodes[node].Services.GetRequiredService<T>();

    private async Task CutOffAsync(string node)
    {
        await redis.AdmitAsync(node, false);
        await HurryAsync(node, until: () => !Service<RedisLink>(node).IsUp);
    }

    /// <summary>A node tells time by its heartbeats, so more of them make an outage long.</summary>
    private Task HurryAsync(string node, Func<bool> until) => Wait.UntilAsync(async () =>
    {
        await Service<NodeBus>(node).SendHeartbeatAsync();
        return until();
    });

    private async Task CrossAsync(params int[] widths)
    {
        foreach (var width in widths)
            await _page.ReportAsync(new { width });
    }
}
