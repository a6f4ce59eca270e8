using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.Transport;

namespace ViewportHub.Tests;

/// <summary>The timeouts of a direct connection, behind Kestrel and behind the door. The tests add beats to the real ones.</summary>
public sealed class HeartbeatTests
{
    public static TheoryData<bool> HasDoor => [false, true];

    [Theory]
    [MemberData(nameof(HasDoor))]
    public async Task A_socket_that_sends_no_handshake_is_closed(bool hasDoor)
    {
        await using var app = await TestApp.StartAsync(hub => hub.WithDoor(hasDoor));
        using var page = new RawPage(await RawPage.OpenAsync(app.Http.BaseAddress!));
        await Wait.UntilAsync(() => app.Observe("connections") == 1);

        var heard = page.ReadToEndAsync();
        await BeatUntilAsync(app, () => app.Observe("connections") == 0);

        Assert.Equal(["{\"error\":\"Handshake was canceled.\"}"], await heard);
    }

    [Theory]
    [MemberData(nameof(HasDoor))]
    public async Task Whole_messages_keep_a_connection_but_bytes_do_not(bool hasDoor)
    {
        await using var app = await TestApp.StartAsync(hub => hub.WithDoor(hasDoor));
        using var refusals = app.Collect<long>("refusals");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        for (var second = 0; second < 60; second++)
        {
            Beat(app);
            Assert.NotNull(await page.SettleAsync());
        }

        await Wait.UntilAsync(async () =>
        {
            await page.SendBytesAsync(" "u8.ToArray());
            Beat(app);
            return app.Observe("connections") == 0;
        });
        Assert.Equal(["silent"], refusals.Reasons());
        Assert.Equal(["{\"type\":7,\"allowReconnect\":true}"], await page.ReadToEndAsync());
    }

    [Fact]
    public async Task A_quiet_page_gets_a_keep_alive()
    {
        await using var app = await TestApp.StartAsync();
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        var next = page.ReadAsync();
        await BeatUntilAsync(app, () => next.IsCompleted);

        Assert.Equal("{\"type\":6}", (await next).ToString());
    }

    [Theory]
    [MemberData(nameof(HasDoor))]
    public async Task A_page_that_does_not_read_its_answers_is_cut_off(bool hasDoor)
    {
        await using var app = await TestApp.StartAsync(hub => hub.WithDoor(hasDoor), ["Limits:MaxMessagesPerSecond=1000000"]);
        using var snapshots = app.Collect<long>("snapshots");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
        var call = $"{{'type':1,'invocationId':'{new string('x', 60_000)}','target':'Report','arguments':[{{'width':1,'height':1}}]}}";

        var sending = page.SendAsync(Enumerable.Repeat(call, 1000));
        await snapshots.WaitForMeasurementsAsync(1, Wait.Patience);
        await BeatUntilAsync(app, () => app.Observe("connections") == 0);

        await Record.ExceptionAsync(() => sending);
        Assert.InRange(snapshots.Sum(), 1, 999);
    }

    [Theory]
    [MemberData(nameof(HasDoor))]
    public async Task A_throttled_page_stays_while_it_is_there_and_its_backlog_does_not_outlive_it(bool hasDoor)
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.WithDoor(hasDoor).Services.AddSingleton<TimeProvider>(new FakeTimeProvider()), ["Limits:MaxMessagesPerSecond=1"]);
        using var throttled = app.Collect<long>("throttled");
        var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
        await page.SendAsync(Enumerable.Repeat(RawPage.Call("Report", "{'width':1,'height':1}"), 100));
        await throttled.WaitForMeasurementsAsync(1, Wait.Patience);

        for (var second = 0; second < 60; second++)
            Beat(app);
        Assert.Equal(1, app.Observe("pages"));

        page.Dispose();
        await BeatUntilAsync(app, () => (app.Observe("connections"), app.Observe("pages")) == (0, 0));
    }

    private static void Beat(TestApp app) => app.Services.GetRequiredService<DirectTransport>().EachSecond();

    private static Task BeatUntilAsync(TestApp app, Func<bool> condition) => Wait.UntilAsync(() =>
    {
        Beat(app);
        return condition();
    });
}
