using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;

namespace ViewportHub.Tests;

public sealed class ClientTests
{
    [Fact]
    public async Task One_class_sees_the_same_in_a_worker_as_in_the_server()
    {
        ConcurrentQueue<string> inServer = [], inWorker = [];
        await using var app = await EventHubTests.StartAsync(hub =>
        {
            HeaderAuthentication.AddTo(hub.Services);
            hub.AddBoundaries(
                [.. Presets.Bootstrap, Boundary.Width("sticky", at: 768).WithData(new { Text = "größe" }) with { Hysteresis = 100 }],
                "shop");
            hub.AddHandler<Witness>().Services.AddSingleton(inServer);
        });
        await using var worker = await TestWorker.ListeningAsync(
            app, client => client.AddHandler<Witness>().Services.AddSingleton(inWorker));

        var page = await app.ConnectAsync("shop", ("User", "ada"));
        await page.InvokeAsync("Register", new { id = "own", metric = "width", min = 850, group = "mine" });
        // In the server a page's viewport can run ahead of a call, so each step waits for the last.
        foreach (var (width, calls) in new[] { (900, 4), (700, 7), (300, 10) })
        {
            await page.ReportAsync(new { width, height = 700 });
            await Wait.UntilAsync(() => inServer.Count == calls && inWorker.Count == calls);
        }

        await page.DisposeAsync();
        await Wait.UntilAsync(() => inServer.Count == 11 && inWorker.Count == 11);
        Assert.Equal(inServer, inWorker);
        Assert.Contains(
            inWorker,
            line => line.EndsWith("shop ada True 700 [sm,sticky] sm  False True -own Page mine ", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Each_handler_hears_what_its_filter_admits_and_one_that_throws_stops_no_other()
    {
        ConcurrentQueue<string> byId = [], byGroup = [];
        await using var app = await EventHubTests.StartAsync();
        await using var worker = await TestWorker.ListeningAsync(app, client => client
            .AddHandler((_, _) => throw new FormatException("Broken."), HandlerFilter.ForIds("wide"))
            .AddHandler((context, _) => Note(byId, context), new() { Sites = ["default"], Ids = ["wide"] })
            .AddHandler((context, _) => Note(byGroup, context), HandlerFilter.ForGroups("layout")));

        await app.OpenPageAsync(900, "shop");
        await app.OpenPageAsync(900);
        await worker.LoggedAsync("Broken.", times: 2);
        await worker.StopAsync();

        Assert.Equal(["default *wide"], byId);
        Assert.Equal(["shop *broad"], byGroup);
    }

    [Fact]
    public async Task A_handler_answers_the_page_even_while_its_worker_stops()
    {
        TaskCompletionSource called = new(), released = new();
        await using var app = await EventHubTests.StartAsync();
        await using var worker = await TestWorker.ListeningAsync(app, client => client.AddHandler(async (context, cancellationToken) =>
        {
            called.SetResult();
            await released.Task;
            await context.Page.SendAsync("columns", new { HowMany = 3 }, cancellationToken);
        }));
        var page = await app.OpenPageAsync(900);
        await called.Task.WaitAsync(Wait.Patience);

        var stopping = worker.StopAsync();
        await Wait.UntilAsync(() => app.Services.GetRequiredService<EventFeed>().ListenerCount == 0);
        Assert.False(stopping.IsCompleted);
        released.SetResult();
        await stopping;

        await Wait.UntilAsync(() => page.Messages.Contains("""columns {"howMany":3}"""));
    }

    [Fact]
    public async Task With_the_read_only_key_an_answer_fails_and_says_why()
    {
        await using var app = await EventHubTests.StartAsync();
        await using var worker = await TestWorker.ListeningAsync(
            app,
            client => client.AddHandler((context, cancellationToken) => context.Page.SendAsync("a", 1, cancellationToken)),
            TestSubscriber.ReadOnlyKey);

        await app.OpenPageAsync(900);

        await worker.LoggedAsync("is the read-only key");
    }

    [Fact]
    public async Task A_wrong_key_is_named_and_tried_again()
    {
        await using var app = await EventHubTests.StartAsync();
        await using var worker = await TestWorker.StartAsync(_ => { }, $"Url={app.Http.BaseAddress}", "Key=wrong");

        await worker.LoggedAsync("The server refused the key", times: 2);
    }

    [Fact]
    public async Task A_worker_that_finds_the_server_full_gets_in_when_there_is_room()
    {
        await using var app = await EventHubTests.StartAsync("Limits:MaxSubscribers=1");
        await using var first = await TestWorker.ListeningAsync(app, _ => { });
        await using var second = await TestWorker.StartAsync(_ => { }, $"Url={app.Http.BaseAddress}", $"Key={ApiClient.Key}");

        await second.LoggedAsync("MaxSubscribers");
        await first.StopAsync();
        await second.LoggedAsync("Listening to");
    }

    [Theory]
    [InlineData("ViewportHubClient:Url must be", "Url=localhost:5080", "Key=k")]
    [InlineData("ViewportHubClient:Key must be", "Url=http://127.0.0.1:0")]
    [InlineData("ViewportHubClient:Pool must be 1 to 64", "Url=http://127.0.0.1:0", "Key=k", "Pool=a b")]
    [InlineData("ViewportHubClient:Kye is not a setting", "Url=http://127.0.0.1:0", "Kye=k")]
    public async Task Settings_that_can_never_work_stop_the_start(string cause, params string[] settings) =>
        Assert.Contains(
            cause,
            (await Assert.ThrowsAsync<InvalidOperationException>(() => TestWorker.StartAsync(_ => { }, settings))).Message);

    [Fact]
    public async Task A_window_handler_stops_the_start_rather_than_hear_nothing()
    {
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() =>
            TestWorker.StartAsync(client => client.AddHandler<Scrolling>(), "Url=http://127.0.0.1:0", "Key=k"));

        Assert.Contains("Scrolling is an IWindowHandler", failure.Message);
    }

    private static ValueTask Note(ConcurrentQueue<string> notes, CrossContext context)
    {
        notes.Enqueue($"{context.Site} {TestPage.Describe(context.Crossing)}");
        return ValueTask.CompletedTask;
    }

    private sealed class Witness(ConcurrentQueue<string> seen) : IBreakpointHandler, IPageHandler
    {
        public ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken) =>
            See(
                context.Page,
                $"{TestPage.Describe(context.Crossing)} {context.Source} "
                + $"{context.Crossing.Group} {context.Crossing.Data?.GetProperty("text")}");

        public ValueTask OnConnectedAsync(PresenceContext context, CancellationToken cancellationToken) => See(context.Page, "connected");

        public ValueTask OnDisconnectedAsync(PresenceContext context, CancellationToken cancellationToken) =>
            See(context.Page, "disconnected");

        private ValueTask See(ConnectedPage page, string what)
        {
            var (user, view) = (page.User.Identity!, page.Viewport);
            seen.Enqueue(string.Join(
                ' ', page.Id, page.Site, user.Name, user.IsAuthenticated, view.Snapshot.Width, $"[{string.Join(',', view.Matching)}]",
                view.Active("bootstrap"), view.Active("mine"), view.IsAtLeast("bootstrap", "md"), view.IsBelow("bootstrap", "md"), what));
            return ValueTask.CompletedTask;
        }
    }

    private sealed class Scrolling : IWindowHandler
    {
        public ValueTask OnWindowEventAsync(WindowEventContext context, CancellationToken cancellationToken) => ValueTask.CompletedTask;
    }
}
