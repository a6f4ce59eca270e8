using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Analytics.Recording;

/// <summary>
/// Opens the store before the server listens, writes, erases and packs at intervals, and writes once more after the last page has gone.
/// </summary>
internal sealed partial class RecordingLoop(
    IAnalyticsStore store, ViewWriter writer, ViewQueue queue, DayPacker packer, SiteCatalog sites,
    TimeProvider time, HubLogger<RecordingLoop> logger) : LifecycleService, IDisposable
{
    private const int AttemptsAtStop = 3;

    /// <summary>It leaves a write two seconds, if a crash is to lose no more than five.</summary>
    private static readonly TimeSpan WriteInterval = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan TidyInterval = TimeSpan.FromHours(1);

    private readonly Lock _lock = new();
    private readonly CancellationTokenSource _stopping = new();
    private Task? _running;
    private Task? _stopped;

    public override Task StartingAsync(CancellationToken cancellationToken) => store.OpenAsync(cancellationToken);

    public override Task StartedAsync(CancellationToken cancellationToken)
    {
        queue.StartAtZero(sites);
        _running = Task.WhenAll(RepeatAsync(WriteInterval, writer.WriteNewsAsync), RepeatAsync(TidyInterval, TidyAsync));
        return Task.CompletedTask;
    }

    // A host can be stopped twice at once. Each must wait for the last write, or the quicker one disposes the writer under it.
    public override Task StoppedAsync(CancellationToken cancellationToken)
    {
        lock (_lock)
            return _stopped ??= FinishAsync(cancellationToken);
    }

    public void Dispose() => _stopping.Cancel();

    private async Task FinishAsync(CancellationToken cancellationToken)
    {
        if (_running is not { } running)
            return;
        await _stopping.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // The first attempt is made even if others have used up the time to stop.
        for (var attempt = 1; !await writer.FlushAsync(CancellationToken.None); attempt++)
        {
            if (attempt == AttemptsAtStop || cancellationToken.IsCancellationRequested)
            {
                writer.GiveUp();
                return;
            }
        }
    }

    private async Task RepeatAsync(TimeSpan interval, Func<CancellationToken, Task> work)
    {
        using var timer = new PeriodicTimer(interval, time);
        do
        {
            try
            {
                await work(_stopping.Token);
            }
            catch (Exception exception) when (!_stopping.IsCancellationRequested)
            {
                LogFailed(exception, interval);
            }
        }
        while (await timer.WaitForNextTickAsync(_stopping.Token));
    }

    private async Task TidyAsync(CancellationToken cancellationToken)
    {
        foreach (var site in await store.ListSitesAsync())
            await store.EraseAsync(site, writer.FirstKeptDay(site), cancellationToken);
        await store.ForgetWritersAsync(writer.FirstKeptDay(site: null));
        await packer.PackAllAsync(cancellationToken);
    }

    [LoggerMessage(LogLevel.Warning, "Writing, erasing or packing page views failed; the next attempt is in {Interval}")]
    private partial void LogFailed(Exception exception, TimeSpan interval);
}
