using System.Diagnostics;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Shared.Handlers;

/// <summary>Runs one handler from its queue. Its exceptions and overflows are logged, and affect no other handler.</summary>
internal sealed partial class HandlerRunner
{
    // Limited, since a page that can make a handler throw could otherwise flood the log.
    private const int FailuresLoggedPerInterval = 100;

    private readonly HandlerRegistration _handler;
    private readonly HandlerQueue _queue;
    private readonly IServiceScopeFactory _scopes;
    private readonly HandlerMetrics _metrics;
    private readonly DropCounter _dropped;
    private readonly DropCounter _failed;
    private readonly ILogger _logger;
    private readonly CancellationToken _aborted;

    public HandlerRunner(HandlerRegistration handler, IServiceProvider services, CancellationToken aborted)
    {
        _handler = handler;
        _aborted = aborted;
        _queue = new(services.GetRequiredService<HandlerLimits>(), HandleAsync);
        _scopes = services.GetRequiredService<IServiceScopeFactory>();
        _metrics = services.GetRequiredService<HandlerMetrics>();
        _dropped = new(services.GetRequiredService<TimeProvider>());
        _failed = new(services.GetRequiredService<TimeProvider>(), FailuresLoggedPerInterval);
        _logger = services.GetRequiredService<HubLogger<HandlerRunner>>();
    }

    public string Name => _handler.Name;

    public int Queued => _queue.Count;

    public void Offer(PageContext context)
    {
        if (!_handler.Wants(context) || _queue.TryAdd(context))
            return;

        _metrics.HandlerDropped(_handler.Name);
        if (_dropped.Add(1) is { } total)
            LogOverflow(_handler.Name, total);
    }

    public async Task DrainAsync(CancellationToken deadline)
    {
        await _queue.WhenEmpty().WaitAsync(deadline).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (_queue.Count is > 0 and var left)
        {
            _metrics.HandlerDropped(_handler.Name, left);
            LogAbandoned(_handler.Name, left);
        }
    }

    private async Task HandleAsync(PageContext context)
    {
        var startedAt = Stopwatch.GetTimestamp();
        try
        {
            _aborted.ThrowIfCancellationRequested();
            await _handler.InvokeAsync(context, _scopes, _aborted);
        }
        catch (Exception) when (_aborted.IsCancellationRequested)
        {
            // The drain has already counted and logged what was left.
        }
        catch (Exception exception)
        {
            _metrics.HandlerFailed(_handler.Name);
            LogFailed(_failed.Add(1) is null ? LogLevel.Debug : LogLevel.Error, exception, _handler.Name, context.Page.Id);
        }

        _metrics.HandlerTook(_handler.Name, Stopwatch.GetElapsedTime(startedAt));
    }

    [LoggerMessage("The handler {Handler} threw for the page {Page}")]
    private partial void LogFailed(LogLevel level, Exception exception, string handler, string page);

    [LoggerMessage(LogLevel.Warning, "The queue of the handler {Handler} is full; calls dropped so far: {Dropped}")]
    private partial void LogOverflow(string handler, long dropped);

    [LoggerMessage(LogLevel.Warning, "The shutdown ran out of time; calls that the handler {Handler} did not finish: {Left}")]
    private partial void LogAbandoned(string handler, int left);
}
