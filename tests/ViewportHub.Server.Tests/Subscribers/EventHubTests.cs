using System.Net.WebSockets;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Subscribers;
using ViewportHub.Core.Events;

namespace ViewportHub.Tests;

public sealed class EventHubTests
{
    private static readonly Boundary Wide = Boundary.Width("wide", at: 768).WithData(new { Columns = 3 });

    [Fact]
    public async Task A_crossing_comes_with_its_page_after_the_sites_boundaries()
    {
        await using var app = await StartAsync();
        await using var subscriber = await TestSubscriber.ConnectAsync(app);
        Assert.Equal("""{"type":"subscribed","canSend":true}""", (await subscriber.SubscribeAsync()).GetRawText());

        var page = await app.OpenPageAsync(900);

        Assert.Equal(
            """{"type":"boundaries","site":"default","boundaries":[{"id":"wide","metric":"width","at":768,"data":{"columns":3}}]}""",
            (await subscriber.NextAsync()).GetRawText());
        var item = await subscriber.NextAsync();
        Assert.Equal(
            ["type", "timestamp", "site", "page", "matching", "eventId", "source", "crossing"],
            item.EnumerateObject().Select(field => field.Name));
        Assert.Equal(
            (app.Services.GetRequiredService<LivePages>().List().Single().Id, "code"),
            (item.GetProperty("page").GetString(), item.GetProperty("source").GetString()));
        await page.ExpectAsync("*wide");
        Assert.True(JsonElement.DeepEquals(JsonSerializer.SerializeToElement(page.Crossings.Single()), item.GetProperty("crossing")));

        await page.ReportAsync(new { width = 400 });
        await subscriber.ExpectAsync("-wide");
        await app.Api.PostAsync("/api/boundaries", "{'id':'tall','metric':'height','at':1}");
        await subscriber.ExpectAsync("boundaries", "*tall");
    }

    [Fact]
    public async Task A_filter_narrows_by_site_id_and_group_and_can_ask_for_presence()
    {
        await using var app = await StartAsync();
        await using var subscriber = await TestSubscriber.ConnectAsync(app);
        await subscriber.SubscribeAsync("{'sites':['shop'],'ids':['wide'],'groups':['layout'],'presence':true}");

        await app.OpenPageAsync(900);
        await (await app.OpenPageAsync(900, "shop")).DisposeAsync();

        await subscriber.ExpectAsync("boundaries", "connected", "*broad", "*wide", "disconnected");
    }

    [Theory]
    [InlineData("{'id':['wide']}", "id is not a known field")]
    [InlineData("{'ids':'wide'}", "ids must be an array of texts")]
    [InlineData("{'sites':['a b']}", "sites has 'a b'")]
    [InlineData("{'pool':'a b'}", "pool must be 1 to 64 letters")]
    [InlineData("{'pool':['a']}", "pool must be text")]
    [InlineData("null", "must be a JSON object")]
    public async Task A_bad_filter_is_refused_with_its_cause(string filter, string cause)
    {
        await using var app = await StartAsync();
        await using var subscriber = await TestSubscriber.ConnectAsync(app);

        Assert.Contains(cause, (await Assert.ThrowsAsync<HubException>(() => subscriber.SubscribeAsync(filter))).Message);
    }

    [Fact]
    public async Task A_subscriber_answers_a_page_and_keeps_its_connection_after_a_bad_message()
    {
        await using var app = await StartAsync();
        await using var subscriber = await TestSubscriber.ConnectAsync(app);
        var page = await app.OpenPageAsync(900);
        var id = app.Services.GetRequiredService<LivePages>().List().Single().Id;

        Assert.Contains(
            "the limit is 262144",
            (await Assert.ThrowsAsync<HubException>(() => subscriber.SendAsync(id, "a", new string('x', 300_000)))).Message);
        Assert.False(await subscriber.SendAsync(null, "nobody"));
        Assert.True(await subscriber.SendAsync(id, "hello"));

        await Wait.UntilAsync(() => !page.Messages.IsEmpty);
        Assert.Equal(["hello null"], page.Messages);
    }

    [Fact]
    public async Task One_subscriber_too_many_is_refused_until_another_leaves()
    {
        await using var app = await StartAsync("Limits:MaxSubscribers=1");
        await using var first = await TestSubscriber.ConnectAsync(app);
        await using var second = await TestSubscriber.ConnectAsync(app);
        await first.SubscribeAsync();

        Assert.Contains("MaxSubscribers", (await Assert.ThrowsAsync<HubException>(() => second.SubscribeAsync())).Message);
        await first.DisposeAsync();
        await Wait.UntilAsync(() => app.Services.GetRequiredService<EventFeed>().ListenerCount == 0);
        Assert.Equal("subscribed", TestSubscriber.Describe(await second.SubscribeAsync()));
    }

    [Fact]
    public async Task A_subscriber_that_falls_behind_is_told_how_much_it_missed_and_goes_on()
    {
        await using var app = await StartAsync("Limits:MaxQueuedPerSubscriber=2");
        await using var items = app.Services.GetRequiredService<Subscriptions>()
            .StreamAsync(new(new()), canSend: false, new(TimeProvider.System, default), default)
            .GetAsyncEnumerator();
        await NextAsync();

        var page = await app.OpenPageAsync(900);
        foreach (var width in new[] { 400, 900, 400, 900 })
            await page.ReportAsync(new { width });

        Assert.Equal(["boundaries", "*wide"], [TestSubscriber.Describe(await NextAsync()), TestSubscriber.Describe(await NextAsync())]);
        Assert.Equal("""{"type":"missed","count":3}""", (await NextAsync()).GetRawText());
        await NextAsync();
        await page.ReportAsync(new { width = 401 });
        Assert.Equal(401, (await NextAsync()).Deserialize<PageEvent>()!.Snapshot.Width);

        async Task<JsonElement> NextAsync()
        {
            await items.MoveNextAsync().AsTask().WaitAsync(Wait.Patience);
            return JsonSerializer.SerializeToElement(items.Current);
        }
    }

    [Fact]
    public async Task A_subscriber_that_never_reads_holds_up_neither_pages_nor_other_subscribers()
    {
        // 100 rounds of 50 events of 4 KB are more than the buffers of a socket and the stalled subscriber's queue can hold.
        const int Rounds = 100, Boundaries = 50;
        await using var app = await StartAsync(
            hub => hub.AddBoundaries(
                Enumerable.Range(0, Boundaries).Select(index => Boundary.Width($"b{index}", at: 768).WithData(new string('x', 3500)))),
            "Limits:MaxQueuedPerSubscriber=100");
        using var stalled = new ClientWebSocket();
        stalled.Options.SetRequestHeader("Authorization", $"Bearer {ApiClient.Key}");
        await stalled.ConnectAsync(new($"ws://{app.Http.BaseAddress!.Authority}/hubs/events"), default);
        foreach (var message in new[]
        {
            """{"protocol":"json","version":1}""",
            """{"type":4,"invocationId":"1","target":"Subscribe","arguments":[{}]}""",
        })
        {
            await stalled.SendAsync(Encoding.UTF8.GetBytes(message + '\u001e'), WebSocketMessageType.Text, true, default);
        }

        await Wait.UntilAsync(() => app.Services.GetRequiredService<EventFeed>().ListenerCount == 1);
        await using var healthy = await TestSubscriber.ConnectAsync(app);
        await healthy.SubscribeAsync("{'ids':['b0']}");

        var page = await app.OpenPageAsync(400);
        for (var round = 0; round < Rounds; round++)
            await page.ReportAsync(new { width = round % 2 == 0 ? 900 : 400 });

        await healthy.ExpectAsync(["boundaries", .. Enumerable.Range(0, Rounds).Select(round => round % 2 == 0 ? "+b0" : "-b0")]);
        await Wait.UntilAsync(() => page.Crossings.Count == Rounds * Boundaries);
        stalled.Abort();
        await Wait.UntilAsync(() =>
            app.Log.Any(entry => entry.Message.Contains("A subscriber does not keep up", StringComparison.Ordinal)));
    }

    internal static Task<TestApp> StartAsync(params string[] settings) => StartAsync(
        hub => hub.AddBoundary(Wide)
            .AddBoundaries([Wide, Boundary.Height("tall", at: 1), .. Boundary.Ladder("layout", ("slim", 0), ("broad", 600))], "shop"),
        settings);

    internal static Task<TestApp> StartAsync(Action<ViewportHubBuilder> declare, params string[] settings) =>
        TestApp.StartAsync(declare, [$"ReadOnlyKey={TestSubscriber.ReadOnlyKey}", .. settings], web =>
        {
            web.MapViewportHub();
            web.MapViewportHubApi();
            web.MapViewportHubEvents();
        });
}
