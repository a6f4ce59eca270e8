using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Tests;

public sealed class BackplaneTests(RedisServer redis) : IClassFixture<RedisServer>, IAsyncLifetime
{
    private const string Message = "{ 'name': 'hello', 'data': [1] }";

    private readonly string _channels = redis.NewChannels();
    private TestApp _near = null!;
    private TestApp _far = null!;

    public async Task InitializeAsync()
    {
        (_near, _far) = (await StartAsync(), await StartAsync());
        await UntilJoinedAsync(_near, _far);
    }

    public async Task DisposeAsync()
    {
        await _near.DisposeAsync();
        await _far.DisposeAsync();
    }

    [Fact]
    public async Task A_sign_out_on_one_node_ends_that_users_connections_on_the_others()
    {
        await using var near = await StartWithIdentityAsync();
        await using var far = await StartWithIdentityAsync();
        var page = await far.ConnectAsync(null, ("Cookie", (await far.Api.PostAsync("/own/sign-in/ann")).Cookie()));
        await page.ReportAsync(new { width = 900, height = 700 });
        await Wait.UntilAsync(async () => (await near.Api.GetAsync("/api/pages")).Ids.Length == 1);

        await near.Api.PostAsync("/own/sign-in/ann");
        await near.Api.PostAsync("/own/sign-out");

        await page.Closed;

        Task<TestApp> StartWithIdentityAsync() => TestApp.StartAsync(hub => hub.AddRedis(_channels).Services.AddAppIdentity(), map: web =>
        {
            web.MapAppIdentity();
            web.MapViewportHub();
            web.MapViewportHubApi();
        });
    }

    [Fact]
    public async Task A_subscriber_hears_each_nodes_events_once_and_in_order()
    {
        await using var subscriber = await TestSubscriber.ConnectAsync(_near);
        await subscriber.SubscribeAsync("{ 'ids': ['wide'], 'presence': true }");

        var page = await _far.OpenPageAsync(900);
        foreach (var width in new[] { 400, 900, 400 })
            await page.ReportAsync(new { width });
        await page.DisposeAsync();
        await subscriber.ExpectAsync("boundaries", "connected", "*wide", "-wide", "+wide", "-wide", "disconnected");

        await _near.OpenPageAsync(900);
        await subscriber.ExpectAsync("connected", "*wide");
    }

    [Fact]
    public async Task A_node_forwards_only_while_somebody_listens_and_its_own_feed_stays_its_own()
    {
        var farFeed = _far.Services.GetRequiredService<EventFeed>();
        using var asWebhook = _near.Services.GetRequiredService<EventFeed>().Listen(new(new()), 10);
        Assert.Equal(0, farFeed.ListenerCount);

        await using (var subscriber = await TestSubscriber.ConnectAsync(_near))
        {
            await subscriber.SubscribeAsync("{ 'ids': ['wide'] }");
            await _far.OpenPageAsync(900);
            await subscriber.ExpectAsync("boundaries", "*wide");
        }

        await Wait.UntilAsync(() => farFeed.ListenerCount == 0);
        Assert.Equal(0, asWebhook.Count);
    }

    [Fact]
    public async Task Pages_are_listed_found_and_reached_across_nodes()
    {
        TestPage[] pages = [await _near.OpenPageAsync(900), await _far.OpenPageAsync(900), await _far.OpenPageAsync(400)];
        var narrow = _far.Services.GetRequiredService<LivePages>().List().Single(page => !page.Viewport.Matches("wide")).Id;

        var all = (await _near.Api.GetAsync("/api/pages")).Ids;
        var second = await _near.Api.GetAsync($"/api/pages?limit=1&after={all[0]}");
        Assert.Equal(all.Order(StringComparer.Ordinal), all);
        Assert.Equal((all[1], "3"), (second.Ids.Single(), second.Headers.GetValues("X-Total-Count").Single()));
        Assert.Equal(
            (await _far.Api.GetAsync($"/api/pages/{narrow}")).Text,
            (await _near.Api.GetAsync($"/api/pages/{narrow}")).Expect(200).Text);
        (await _near.Api.GetAsync("/api/pages/unknown")).Expect(404);

        Assert.Equal(2, await _near.Services.GetRequiredService<LivePages>().SendWhereAsync("wide", "where"));
        (await _near.Api.PostAsync($"/api/pages/{narrow}/messages", Message)).Expect(200);
        (await _near.Api.PostAsync("/api/pages/unknown/messages", Message)).Expect(404);
        await Wait.UntilAsync(() => pages.All(page => !page.Messages.IsEmpty));
        Assert.Equal(["where null", "where null", "hello [1]"], pages.SelectMany(page => page.Messages));
    }

    [Fact]
    public async Task A_page_that_has_moved_is_reached_and_listed_once_while_its_old_node_still_has_it()
    {
        var (old, moved) = (await _near.ConnectAsync(), await _far.ConnectAsync());
        foreach (var connection in new[] { old, moved })
        {
            await connection.InvokeAsync("Join", "the-key-of-one-page");
            await connection.ReportAsync(new { width = 900, height = 700 });
        }

        var id = Assert.Single((await _near.Api.GetAsync("/api/pages")).Ids);
        (await _near.Api.PostAsync($"/api/pages/{id}/messages", Message)).Expect(200);

        await Wait.UntilAsync(() => !moved.Messages.IsEmpty);
    }

    [Fact]
    public async Task With_Redis_away_pages_go_on_and_afterwards_a_subscriber_learns_how_much_it_missed()
    {
        await using var subscriber = await TestSubscriber.ConnectAsync(_near);
        await subscriber.SubscribeAsync("{ 'ids': ['wide'] }");
        var (near, far) = (await _near.OpenPageAsync(400), await _far.OpenPageAsync(400));
        var (nearId, farId) = (IdOn(_near), IdOn(_far));

        await redis.CrashAsync();
        try
        {
            await Wait.UntilAsync(() => !IsUp(_near) && !IsUp(_far));
            await far.ReportAsync(new { width = 900 });
            await far.ExpectAsync("*tall", "+wide");

            Assert.Contains("Redis is away", (await _near.Api.PostAsync("/api/pages/messages", Message)).Expect(503).Detail);
            (await _near.Api.GetAsync("/api/pages")).Expect(503);
            Assert.Contains("Redis is away", (await Assert.ThrowsAsync<HubException>(() => subscriber.SendAsync(farId, "far"))).Message);
            Assert.True(await subscriber.SendAsync(nearId, "near"));
            await Wait.UntilAsync(() => !near.Messages.IsEmpty);
            Assert.Equal(["near null"], near.Messages);
        }
        finally
        {
            await redis.StartAsync();
        }

        await Wait.UntilAsync(async () => (await _near.Api.GetAsync($"/api/pages/{farId}")).Status == System.Net.HttpStatusCode.OK);
        Assert.Equal("""{"type":"missed","count":1}""", await subscriber.NextCountedAsync());
        await far.ReportAsync(new { width = 400 });
        await subscriber.ExpectAsync("boundaries", "-wide");
        Assert.Empty(far.Messages);
    }

    [Fact]
    public async Task A_node_that_starts_while_Redis_is_away_joins_when_it_is_back()
    {
        await redis.CrashAsync();
        await using var late = await StartAsync();
        await late.OpenPageAsync(900);
        await redis.StartAsync();

        await Wait.UntilAsync(async () => (await _near.Api.GetAsync($"/api/pages/{IdOn(late)}")).Status == System.Net.HttpStatusCode.OK);
    }

    [Fact]
    public async Task A_node_that_stops_passes_on_its_last_events_and_is_not_waited_for()
    {
        await using var subscriber = await TestSubscriber.ConnectAsync(_near);
        await subscriber.SubscribeAsync("{ 'ids': ['wide'], 'presence': true }");
        await _far.OpenPageAsync(400);

        await _far.StopAsync();

        await subscriber.ExpectAsync("boundaries", "connected", "disconnected");
        await Wait.UntilAsync(() => _near.Services.GetRequiredService<Membership>().Nodes.Count == 0);
        Assert.DoesNotContain(_near.Log, line => line.Message.Contains("gone silent", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_password_that_is_refused_is_named_as_the_cause_and_never_shown()
    {
        await using var node = await TestApp.StartAsync(hub => hub.AddRedis($"127.0.0.1:{redis.Port},password=hunter2"));

        var answer = (await node.Api.GetAsync("/api/pages")).Expect(503);

        var log = string.Join('\n', node.Log.Select(line => $"{line.Message} {line.Exception}"));
        Assert.Contains("it refuses the password", log);
        Assert.DoesNotContain("hunter2", log + answer.Text);
    }

    private static string IdOn(TestApp node) => node.Services.GetRequiredService<LivePages>().List().Single().Id;

    private static bool IsUp(TestApp node) => node.Services.GetRequiredService<RedisLink>().IsUp;

    private static Task UntilJoinedAsync(params TestApp[] nodes) =>
        Wait.UntilAsync(() => nodes.All(node => node.Services.GetRequiredService<Membership>().Nodes.Count == nodes.Length - 1));

    private Task<TestApp> StartAsync() => TestApp.StartAsync(
        hub => hub.AddRedis(_channels).AddBoundary(Boundary.Width("wide", at: 768)).AddBoundary(Boundary.Height("tall", at: 600)),
        map: app =>
        {
            app.MapViewportHub();
            app.MapViewportHubApi();
            app.MapViewportHubEvents();
        });
}
