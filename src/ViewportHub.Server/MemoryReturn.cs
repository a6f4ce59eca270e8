namespace ViewportHub;

/// <summary>
/// Gives memory back after most pages have left. The runtime collects only when more is allocated, so a server that has
/// gone quiet would keep its peak for good.
/// </summary>
internal sealed class MemoryReturn(ConnectionCounter connections, TimeProvider time) : BackgroundService
{
    private const int WorthwhilePeak = 1_000;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Interval, time);
        var (peak, before) = (0, 0);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var now = connections.Total;
            peak = Math.Max(peak, now);
            // The collection stops the process for as long as the remaining pages take to compact, so they must be few.
            if (peak >= WorthwhilePeak && Math.Max(before, now) <= peak / 10)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                peak = now;
            }

            before = now;
        }
    }
}
