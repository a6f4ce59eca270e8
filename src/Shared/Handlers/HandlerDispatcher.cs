namespace ViewportHub.Shared.Handlers;

/// <summary>Hands what happens on pages to every handler that wants it, without waiting for any.</summary>
internal sealed class HandlerDispatcher : IDisposable
{
    private readonly CancellationTokenSource _aborted = new();
    private readonly HandlerRunner[] _runners;

    public HandlerDispatcher(HandlerRegistry registry, HandlerMetrics metrics, IServiceProvider services)
    {
        Registry = registry;
        _runners = [.. registry.All.Select(handler => new HandlerRunner(handler, services, _aborted.Token))];
        metrics.ObserveQueues(_runners);
    }

    public HandlerRegistry Registry { get; }

    public void Publish(PageContext context)
    {
        foreach (var runner in _runners)
            runner.Offer(context);
    }

    /// <summary>Waits for the queues to empty, and cancels the handlers that are still busy at the deadline.</summary>
    public async Task DrainAsync(CancellationToken deadline)
    {
        await Task.WhenAll(_runners.Select(runner => runner.DrainAsync(deadline)));
        if (deadline.IsCancellationRequested)
            await _aborted.CancelAsync();
    }

    public void Dispose() => _aborted.Dispose();
}
