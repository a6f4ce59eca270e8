using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.AspNetCore.Transport;

namespace ViewportHub.Tests;

public sealed class RateTests
{
    private readonly FakeTimeProvider _time = new();

    [Fact]
    public async Task A_throttled_page_delays_nobody_else_loses_nothing_and_ends_in_its_true_state()
    {
        await using var app = await StartAsync("Limits:MaxMessagesPerSecond=2");
        using var throttled = app.Collect<long>("throttled");
        using var snapshots = app.Collect<long>("snapshots");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        await page.SendAsync(
            Enumerable.Range(0, 100).Select(turn => RawPage.Call("Report", $"{{'width':{(turn % 2 == 0 ? 1000 : turn)},'height':1}}")));

        // Ten seconds' worth goes through at once, the handshake included, and the next one starts the waiting.
        await throttled.WaitForMeasurementsAsync(1, Wait.Patience);
        Assert.Equal(20, snapshots.Sum());
        var other = await app.OpenPageAsync(1000);
        await other.ExpectAsync("*wide");
        await other.DisposeAsync();

        var crossings = (await PassTimeUntilAsync(page.SettleAsync()))!.Where(message => message.TryGetProperty("target", out _));
        Assert.Equal(
            Enumerable.Range(0, 100).Select(turn => turn % 2 == 0),
            crossings.Select(cross => cross.GetProperty("arguments")[0][0].GetProperty("matches").GetBoolean()));
        await Wait.UntilAsync(() => app.Services.GetRequiredService<LivePages>().List() is [{ Viewport.Snapshot.Width: 99 }]);
    }

    [Theory]
    [InlineData("{'type':6}")]
    [InlineData("{'type':1,'target':'Unknown','arguments':[]}")]
    [InlineData("{'type':1,'target':'Report','arguments':[1,2]}")]
    public async Task Messages_that_reach_no_method_are_throttled_too(string message)
    {
        await using var app = await StartAsync("Limits:MaxMessagesPerSecond=2");
        using var throttled = app.Collect<long>("throttled");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        await page.SendAsync(Enumerable.Repeat(message, 40));

        await throttled.WaitForMeasurementsAsync(1, Wait.Patience);
        Assert.NotNull(await PassTimeUntilAsync(page.SettleAsync()));
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(false, true, true)]
    public async Task Frames_that_carry_no_message_are_throttled_too(bool negotiates, bool appUsesWebSockets, bool isHttp2 = false)
    {
        void Declare(ViewportHubBuilder hub)
        {
            hub.Services.AddSingleton<TimeProvider>(_time);
            if (isHttp2)
                Wire.ServeHttp2(hub.Services);
        }

        await using var app = await TestApp.StartAsync(Declare, ["Limits:MaxMessagesPerSecond=2"], web =>
        {
            if (appUsesWebSockets)
                web.UseWebSockets();
            web.MapViewportHub();
        });
        using var throttled = app.Collect<long>("throttled");
        using var wire = new Wire(app.Http.BaseAddress!, isHttp2);
        using var page = await (negotiates ? RawPage.ConnectAsync(app.Http.BaseAddress!, negotiates) : wire.ConnectAsync());

        for (var frame = 0; frame < 2000; frame++)
            await page.SendBytesAsync([], endOfMessage: false);

        await throttled.WaitForMeasurementsAsync(1, Wait.Patience);
        _time.AutoAdvanceAmount = TimeSpan.FromSeconds(1);
        Assert.NotNull(await PassTimeUntilAsync(page.SettleAsync()));
    }

    [Fact]
    public async Task A_connection_that_has_ended_is_read_only_until_its_budget_is_spent()
    {
        var budget = NewBudget();
        await using var stream = new MeteredStream(new MemoryStream(new byte[100_000]), budget);
        var (reads, next) = (0, new byte[1]);

        budget.StopWaiting();
        while (await stream.ReadAsync(next) > 0)
            reads++;

        Assert.InRange(reads, 5900, 6100);
    }

    [Fact]
    public Task A_page_that_sends_much_at_once_lets_go_of_any_thread() => Task.Run(async () =>
    {
        await using var stream = new MeteredStream(new MemoryStream(new byte[3000]), NewBudget());
        var caller = new HeldContinuations();
        SynchronizationContext.SetSynchronizationContext(caller);
        var reading = stream.ReadAsync(new byte[3000]);
        SynchronizationContext.SetSynchronizationContext(null);

        Assert.False(reading.IsCompleted);
        caller.Run();
        Assert.Equal(3000, await reading);
    });

    [Fact]
    public async Task A_small_message_counts_for_all_the_crossings_that_it_causes()
    {
        await using var app = await StartAsync("Limits:MaxMessagesPerSecond=2");
        await app.Api.PutAsync(
            "/api/boundaries",
            $"[{string.Join(',', Enumerable.Range(0, 300).Select(index => $"{{'id':'b{index}','metric':'height','at':1}}"))}]");
        using var throttled = app.Collect<long>("throttled");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        await page.SendAsync(RawPage.Call("Report", "{'width':1,'height':1}"));

        await throttled.WaitForMeasurementsAsync(1, Wait.Patience);
        Assert.NotNull(await PassTimeUntilAsync(page.SettleAsync()));
    }

    [Theory]
    [InlineData(0.1, 2000)]
    [InlineData(5, 100)]
    [InlineData(60_000, 10)]
    public void A_slow_message_counts_as_several_but_never_for_more_than_a_second(double milliseconds, int burst)
    {
        var budget = NewBudget();

        Assert.InRange(PassedAtOnce(() => budget.ChargeMessage(0, TimeSpan.FromMilliseconds(milliseconds))), burst - 1, burst + 1);
    }

    [Fact]
    public void The_reads_that_bring_a_message_cost_nothing_more()
    {
        var budget = NewBudget();

        var passed = PassedAtOnce(() => budget.ChargeRead() + budget.ChargeRead() + budget.ChargeMessage(100, default));

        Assert.InRange(passed, 1999, 2001);
    }

    [Fact]
    public void Empty_frames_and_messages_draw_on_one_budget()
    {
        var budget = NewBudget();

        for (var read = 0; read < 3000; read++)
            budget.ChargeRead();

        Assert.InRange(PassedAtOnce(() => budget.ChargeMessage(100, default)), 1000, 1003);
    }

    [Fact]
    public async Task A_page_that_never_reads_is_dropped_when_too_much_waits_for_it()
    {
        await using var app = await StartAsync("Limits:MaxUnsentBytesPerPage=500000");
        using var refusals = app.Collect<long>("refusals");
        var pages = app.Services.GetRequiredService<LivePages>();
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
        await page.SendAsync(RawPage.Call("Report", "{'width':1,'height':1}"));
        await Wait.UntilAsync(() => pages.List().Count == 1);
        var other = await app.OpenPageAsync(1000);

        var deaf = pages.List().Single(one => one.Viewport.Snapshot.Width == 1).Id;
        await Wait.UntilAsync(async () => !await pages.SendToPageAsync(deaf, "news", new string('x', 200_000)));

        Assert.Equal(["unread"], refusals.Reasons());
        await other.ReportAsync(new { width = 500 });
        await other.ExpectAsync("*wide", "-wide");
    }

    private static int PassedAtOnce(Func<TimeSpan> charge) => Enumerable.Range(0, 5000).TakeWhile(_ => charge() == TimeSpan.Zero).Count();

    private ConnectionBudget NewBudget() =>
        new(200, new HubMetrics(new ServiceCollection().AddMetrics().BuildServiceProvider().GetRequiredService<IMeterFactory>()), _time);

    private Task<TestApp> StartAsync(string setting) =>
        TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)).Services.AddSingleton<TimeProvider>(_time), [setting]);

    private async Task<T> PassTimeUntilAsync<T>(Task<T> task)
    {
        await Wait.UntilAsync(() =>
        {
            _time.Advance(TimeSpan.FromSeconds(1));
            return task.IsCompleted;
        });
        return await task;
    }

    private sealed class HeldContinuations : SynchronizationContext
    {
        public Action Run { get; private set; } = () => { };

        public override void Post(SendOrPostCallback d, object? state) => Run = () => d(state);
    }
}
