using System.Runtime.InteropServices;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Boundaries;

namespace ViewportHub.Tests;

/// <summary>Nothing reads these queues until the page has finished.</summary>
public sealed class QueueWeightTests
{
    private const int Capacity = 20;

    /// <summary>With these, an event weighs 4.</summary>
    private static readonly Dictionary<string, object?> Elements =
        Enumerable.Range(0, 50).ToDictionary(number => $"{number}".PadLeft(250, 'a'), _ => (object?)null);

    private readonly TaskCompletionSource _release = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _handled;

    [Theory]
    [InlineData(false, Capacity)]
    [InlineData(true, Capacity / 4)]
    public async Task A_large_event_counts_as_several_until_it_leaves_the_queue(bool isLarge, int fitting)
    {
        await using var app = await StartAsync(boundaries: 1, $"Limits:MaxQueuedPerHandler={Capacity}");
        using var listener = Listen(app);
        var page = await app.ConnectAsync();

        await CrossAsync(page, 30, isLarge);

        Assert.Equal((fitting, fitting, 30L - fitting), (app.Observe("handler.queued"), listener.Count, listener.TakeMissed()));
        _release.SetResult();
        await Wait.UntilAsync(() => !listener.TryRead(out _) && app.Observe("handler.queued") == 0);
        await CrossAsync(page, fitting, isLarge);
        await Wait.UntilAsync(() => _handled == 2 * fitting);
        Assert.Equal((fitting, 0L), (listener.Count, listener.TakeMissed()));
    }

    [Fact]
    public async Task One_pages_share_of_a_handlers_queue_is_counted_by_weight()
    {
        await using var app = await StartAsync(boundaries: 1, $"Limits:MaxQueuedPerPage={Capacity}");

        await CrossAsync(await app.ConnectAsync(), 30, isLarge: true);

        // The call that has started no longer waits.
        Assert.InRange(app.Observe("handler.queued"), Capacity / 4, (Capacity / 4) + 1);
        _release.SetResult();
    }

    [Fact]
    public async Task The_crossings_of_one_report_pay_for_its_snapshot_once()
    {
        await using var app = await StartAsync(boundaries: 15, $"Limits:MaxQueuedPerHandler={Capacity}");
        using var listener = Listen(app);

        await CrossAsync(await app.ConnectAsync(), 1, isLarge: true);

        Assert.Equal((15, 15), (app.Observe("handler.queued"), listener.Count));
        _release.SetResult();
    }

    [Fact]
    public async Task A_pages_own_boundaries_count_since_its_events_carry_them()
    {
        await using var app = await StartAsync(boundaries: 1);
        using var listener = Listen(app);
        var page = await app.ConnectAsync();
        foreach (var number in Enumerable.Range(0, 30))
            await page.InvokeAsync("Register", new { id = $"own{number}", metric = "width", at = 1, element = new string('a', 250) });

        await CrossAsync(page, 30, isLarge: false);

        Assert.Equal(Capacity / 4, listener.Count);
        _release.SetResult();
    }

    [Fact]
    public void A_boundarys_data_does_not_keep_the_message_that_it_came_in()
    {
        var message = JsonElement.Parse("""{ "id": "a", "metric": "width", "at": 1, "data": [1, 2] }""");

        var data = BoundaryJson.Read(message, new())!.Data!.Value;

        Assert.Equal("[1, 2]", data.GetRawText());
        Assert.False(JsonMarshal.GetRawUtf8Value(data).Overlaps(JsonMarshal.GetRawUtf8Value(message)));
    }

    private static EventListener Listen(TestApp app) => app.Services.GetRequiredService<IEventFeed>().Listen(new(new()), Capacity);

    private static async Task CrossAsync(TestPage page, int times, bool isLarge)
    {
        foreach (var turn in Enumerable.Range(0, times))
            await page.ReportAsync(new { width = turn % 2 == 0 ? 1000 : 500, height = 700, elements = isLarge ? Elements : [] });
    }

    private Task<TestApp> StartAsync(int boundaries, params string[] settings) => TestApp.StartAsync(
        hub => hub
            .AddBoundaries(Enumerable.Range(0, boundaries).Select(number => Boundary.Width($"wide{number}", at: 768)))
            .AddHandler(async (_, token) =>
            {
                await _release.Task.WaitAsync(token);
                Interlocked.Increment(ref _handled);
            }),
        settings);
}
