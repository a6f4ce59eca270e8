using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Hosting;

namespace ViewportHub.Server.Hosting;

/// <summary>
/// Gives memory back after most pages have left. The runtime collects only when more is allocated, so a server that has
/// gone quiet would keep its peak for good.
/// </summary>
internal sealed class MemoryReturn(ConnectionCounter connections, TimeProvider time) : LifecycleService, IDisposable
{
    private const int WorthwhilePeak = 1_000;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(15);

    private ITimer? _timer;
    private int _peak;
    private int _lastCount;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        _timer = time.CreateTimer(_ => Check(), null, Interval, Interval);
        return Task.CompletedTask;
    }

    public void Dispose() => _timer?.Dispose();

    private void Check()
    {
        var count = connections.Total;
        _peak = Math.Max(_peak, count);
        // The collection stops the process for as long as the remaining pages take to compact, so they must be few.
        if (_peak >= WorthwhilePeak && Math.Max(_lastCount, count) <= _peak / 10)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            _peak = count;
        }

        _lastCount = count;
    }
}
