using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;

namespace ViewportHub.Tests;

/// <summary>What a pool promises, whether <see cref="Near"/> and <see cref="Far"/> are one node or two.</summary>
public abstract class PoolContract : IAsyncLifetime
{
    protected const int Capacity = 300;

    private readonly List<IAsyncDisposable> _parts = [];

    private protected TestApp Near { get; set; } = null!;

    private protected TestApp Far { get; set; } = null!;

    public abstract Task InitializeAsync();

    public async Task DisposeAsync()
    {
        foreach (var part in Enumerable.Reverse(_parts))
            await part.DisposeAsync();
    }

    [Fact]
    public async Task While_workers_come_and_go_each_event_is_handled_once_and_after_its_pages_last()
    {
        ConcurrentQueue<(int Worker, string Page, long Sequence)> handled = [];
        Queue<TestWorker> workers = [];
        List<TestPage> pages = [];
        var crossings = 0;
        for (var number = 0; number < 5; number++)
        {
            workers.Enqueue(await StartWorkerAsync(number));
            for (var added = 0; added < 8; added++)
                pages.Add(await (added % 2 == 0 ? Near : Far).OpenPageAsync(900));

            // The pages go on crossing while the oldest worker stops with events in hand.
            await CrossAllAsync();
            var stopping = workers.Count > 2 ? workers.Dequeue().StopAsync() : Task.CompletedTask;
            for (var round = 0; round < 2 || (!stopping.IsCompleted && round < 3); round++)
                await CrossAllAsync();
            await stopping;
        }

        await Wait.UntilAsync(() => handled.Count >= pages.Count + crossings);
        await Task.WhenAll(workers.Select(worker => worker.StopAsync()));
        Assert.Equal(pages.Count + crossings, handled.Count);
        var byPage = handled.GroupBy(call => call.Page).ToList();
        Assert.All(byPage, calls => Assert.Equal(Enumerable.Range(1, calls.Count()), calls.Select(call => (int)call.Sequence)));
        Assert.Contains(byPage, calls => calls.DistinctBy(call => call.Worker).Count() > 1);
        Assert.InRange(handled.DistinctBy(call => call.Worker).Count(), 3, 5);

        async Task CrossAllAsync()
        {
            await Task.WhenAll(pages.Select(page => CrossAsync(page, 400, 900)));
            crossings += 2 * pages.Count;
        }

        async Task<TestWorker> StartWorkerAsync(int number) => Keep(await TestWorker.ListeningAsync(number % 2 == 0 ? Near : Far, client =>
            client.AddHandler(async (context, cancellationToken) =>
            {
                // Work that takes a while is what lets one member overtake another.
                await Task.Delay(20, cancellationToken);
                handled.Enqueue((number, context.Page.Id, context.Crossing.Sequence));
            }).Services.Configure<ViewportHubClientOptions>(options => options.Pool = "mail")));
    }

    [Fact]
    public async Task A_pages_events_wait_from_when_its_member_leaves_until_that_closes_and_new_pages_do_not()
    {
        var first = await JoinAsync(Near);
        var page = await Far.OpenPageAsync(900);
        await first.ExpectAsync("boundaries", "*wide");
        var second = await JoinAsync(Far);
        await CrossAsync(page, 400);
        await first.ExpectAsync("-wide");

        Assert.Empty(await first.LeaveAsync());
        await CrossAsync(page, 900, 400);
        // Its subscription is answered only after the other node has heard that the first is leaving.
        await JoinAsync(Near, "{'pool':'other'}");
        await Far.OpenPageAsync(900);
        await second.ExpectAsync("boundaries", "*wide");
        await first.DisposeAsync();

        await second.ExpectAsync("+wide", "-wide");
    }

    [Fact]
    public async Task When_a_member_dies_another_gets_exactly_what_was_not_yet_written_to_it_and_a_warning()
    {
        var dying = await SlowMember.JoinAsync(Near);
        var page = await Far.OpenPageAsync(900);
        await CrossAsync(page, [.. Enumerable.Range(0, 249).Select(step => step % 2 == 0 ? 400 : 900)]);
        var heir = await JoinAsync(Far);
        await dying.ExpectAsync("boundaries", "*wide", "-wide", "+wide");

        await dying.DisposeAsync();
        await CrossAsync(page, 900);

        var items = await ReadAsync(heir, untilSequence: 251);
        Assert.Equal(Enumerable.Range(4, 248), SequencesOf(items));
        Assert.Single(items, item => item.GetRawText() == TestSubscriber.Uncounted);
    }

    [Fact]
    public async Task A_member_that_falls_behind_is_told_in_its_place_how_much_it_missed()
    {
        var slow = Keep(await SlowMember.JoinAsync(Near));
        var page = await Far.OpenPageAsync(900);
        await CrossAsync(page, [.. Enumerable.Range(0, Capacity + 4).Select(step => step % 2 == 0 ? 400 : 900)]);

        await slow.ExpectAsync("boundaries");
        for (var sequence = 1; sequence <= Capacity; sequence++)
            Assert.Equal([sequence], SequencesOf([await slow.NextAsync()]));
        Assert.Equal("""{"type":"missed","count":5}""", (await slow.NextAsync()).GetRawText());
        await CrossAsync(page, 400);
        await slow.ExpectAsync("-wide");
    }

    [Fact]
    public async Task Each_pool_each_key_and_each_plain_subscriber_gets_its_own_copy_until_it_goes()
    {
        TestSubscriber[] all =
        [
            await JoinAsync(Near), await JoinAsync(Near, "{'pool':'other'}"), await JoinAsync(Near, "{}"),
            await JoinAsync(Near, key: TestSubscriber.ReadOnlyKey),
        ];

        await Far.OpenPageAsync(900);

        foreach (var subscriber in all)
        {
            await subscriber.ExpectAsync("boundaries", "*wide");
            await subscriber.DisposeAsync();
        }

        await Wait.UntilAsync(() => new[] { Near, Far }.All(node => node.Services.GetRequiredService<EventFeed>().ListenerCount == 0));
    }

    [Fact]
    public async Task Among_members_with_different_filters_an_event_goes_to_one_that_wants_it()
    {
        var (crossings, presence) = (await JoinAsync(Near), await JoinAsync(Far, "{'pool':'mail','ids':[],'presence':true}"));

        await (await Far.OpenPageAsync(900)).DisposeAsync();

        await crossings.ExpectAsync("boundaries", "*wide");
        await presence.ExpectAsync("boundaries", "connected", "disconnected");
    }

    [Fact]
    public async Task A_page_that_reconnects_keeps_its_member_although_others_have_joined()
    {
        const string Filter = "{'pool':'mail','ids':[],'presence':true}";
        var first = await JoinAsync(Near, Filter);
        await VisitAllAsync();
        await JoinAsync(Far, Filter);

        await VisitAllAsync();

        await first.ExpectAsync("boundaries");
        for (var count = 0; count < 2 * 2 * 12; count++)
            Assert.EndsWith("connected", TestSubscriber.Describe(await first.NextAsync()));

        async Task VisitAllAsync()
        {
            for (var number = 0; number < 12; number++)
                await VisitAsync(Far, $"the-key-of-page-number-{number}");
        }
    }

    private protected static async Task VisitAsync(TestApp node, string key)
    {
        await using (var page = await node.ConnectAsync())
        {
            await page.InvokeAsync("Join", key);
            await page.ReportAsync(new { width = 900, height = 700 });
        }

        await Wait.UntilAsync(() => !node.Services.GetRequiredService<LivePages>().List().Any());
    }

    private protected static async Task CrossAsync(TestPage page, params int[] widths)
    {
        foreach (var width in widths)
            await page.ReportAsync(new { width });
    }

    private protected static IEnumerable<int> SequencesOf(IEnumerable<JsonElement> items) => items
        .Where(item => item.TryGetProperty("crossing", out _))
        .Select(item => item.GetProperty("crossing").GetProperty("sequence").GetInt32());

    private protected static async Task<List<JsonElement>> ReadAsync(TestSubscriber member, int untilSequence)
    {
        List<JsonElement> items = [];
        while (!SequencesOf(items.TakeLast(1)).Contains(untilSequence))
            items.Add(await member.NextAsync());
        return items;
    }

    private protected async Task<TestApp> StartNodeAsync(Action<ViewportHubBuilder> declare) => Keep(await EventHubTests.StartAsync(
        hub => declare(hub.AddBoundary(Boundary.Width("wide", at: 768))), $"Limits:MaxQueuedPerSubscriber={Capacity}"));

    private protected async Task<TestSubscriber> JoinAsync(TestApp node, string filter = "{'pool':'mail'}", string key = ApiClient.Key)
    {
        var member = Keep(await TestSubscriber.ConnectAsync(node, key));
        await member.SubscribeAsync(filter);
        return member;
    }

    private protected T Keep<T>(T part) where T : IAsyncDisposable
    {
        _parts.Add(part);
        return part;
    }
}
