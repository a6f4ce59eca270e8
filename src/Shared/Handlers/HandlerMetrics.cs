using System.Diagnostics.Metrics;

namespace ViewportHub;

internal sealed class HandlerMetrics
{
    public const string MeterName = "ViewportHub";

    private readonly Counter<long> _dropped;
    private readonly Counter<long> _failed;

    public HandlerMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(MeterName);
        _dropped = meter.CreateCounter<long>("viewporthub.handler.dropped", "{call}", "Calls that a handler missed because its queue was full.");
        _failed = meter.CreateCounter<long>("viewporthub.handler.failed", "{call}", "Calls in which a handler threw.");
    }

    public void HandlerDropped(string handler, int count = 1) => _dropped.Add(count, HandlerTag(handler));

    public void HandlerFailed(string handler) => _failed.Add(1, HandlerTag(handler));

    private static KeyValuePair<string, object?> HandlerTag(string handler) => new("handler", handler);
}
