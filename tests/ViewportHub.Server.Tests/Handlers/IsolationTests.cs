using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics.Testing;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

public sealed class IsolationTests
{
    private readonly TaskCompletionSource _release = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentQueue<double> _slow = [];

    private Task<TestApp> StartAsync(Action<ViewportHubBuilder>? declare = null, params string[] settings) => TestApp.StartAsync(
        hub =>
        {
            hub.AddBoundary(Boundary.Width("wide", at: 768)).AddHandler(async (context, token) =>
            {
                await _release.Task.WaitAsync(token);
                _slow.Enqueue(context.Crossing.Snapshot.Width);
            });
            declare?.Invoke(hub);
        },
        settings);

    private static async Task<double[]> CrossAsync(TestApp app, int times)
    {
        double[] widths = [.. Enumerable.Range(0, times).Select(n => n % 2 == 0 ? 1000.0 + n : n)];
        var page = await app.ConnectAsync();
        foreach (var width in widths)
            await page.ReportAsync(new { width, height = 700 });
        await Wait.UntilAsync(() => page.Crossings.Count == times);
        return widths;
    }

    [Fact]
    public async Task Handlers_that_wait_block_or_throw_delay_neither_the_page_nor_each_other()
    {
        ConcurrentQueue<double> prompt = [];
        await using var app = await StartAsync(hub => hub
            .AddHandler((_, _) => throw new InvalidDataException("On purpose."))
            .AddHandler((_, token) =>
            {
                _release.Task.Wait(token);
                return ValueTask.CompletedTask;
            })
            .AddHandler(async (context, _) =>
            {
                await Task.Yield();
                prompt.Enqueue(context.Crossing.Snapshot.Width);
            }));

        var widths = await CrossAsync(app, 50);

        await Wait.UntilAsync(() => prompt.Count == 50 && app.Log.Count(entry => entry.Exception is InvalidDataException) == 50);
        Assert.Equal(widths, prompt);
        Assert.Empty(_slow);
        _release.SetResult();
        await Wait.UntilAsync(() => _slow.Count == 50);
        Assert.Equal(widths, _slow);
    }

    [Fact]
    public async Task A_handler_that_is_stuck_on_one_page_serves_the_others()
    {
        ConcurrentQueue<double> served = [];
        await using var app = await StartAsync(hub => hub.AddHandler(async (context, _) =>
        {
            await (context.Crossing.Snapshot.Width == 1000 ? _release.Task : Task.CompletedTask);
            served.Enqueue(context.Crossing.Snapshot.Width);
        }));

        await app.OpenPageAsync(1000);
        await app.OpenPageAsync(2000);

        await Wait.UntilAsync(() => served.Contains(2000));
        _release.SetResult();
    }

    [Fact]
    public async Task Overflow_is_counted_and_logged_and_what_was_queued_is_kept()
    {
        await using var app = await StartAsync(settings: "Limits:MaxQueuedPerHandler=5");
        using var dropped = new MetricCollector<long>(
            app.Services.GetRequiredService<IMeterFactory>(), "ViewportHub", "viewporthub.handler.dropped");

        var widths = await CrossAsync(app, 12);
        _release.SetResult();
        await app.StopAsync();

        Assert.Equal(widths[..5], _slow);
        Assert.Equal(7, dropped.GetMeasurementSnapshot().EvaluateAsCounter());
        Assert.Contains(app.Log, entry => entry.Level == LogLevel.Warning && entry.Message.Contains("is full", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_shutdown_waits_for_the_queues()
    {
        await using var app = await StartAsync();
        var widths = await CrossAsync(app, 20);

        var stopping = app.StopAsync();
        await Wait.UntilAsync(() => app.Services.GetRequiredService<LivePages>().List().Count == 0);
        Assert.False(stopping.IsCompleted);
        _release.SetResult();
        await stopping;

        Assert.Equal(widths, _slow);
    }

    [Fact]
    public async Task A_shutdown_that_runs_out_of_time_says_what_was_left()
    {
        await using var app = await StartAsync();
        await CrossAsync(app, 3);

        await app.StopAsync(new CancellationToken(canceled: true));

        Assert.Contains(app.Log, entry => entry.Message.EndsWith("did not finish: 3", StringComparison.Ordinal));
    }
}
