using System.Diagnostics.Metrics;
using Microsoft.Extensions.Hosting;

namespace ViewportHub.Shared.Handlers;

internal sealed class HandlerMetrics
{
    public const string MeterName = "ViewportHub";

    private static readonly InstrumentAdvice<double> Buckets = new()
    {
        HistogramBucketBoundaries = [0.0001, 0.001, 0.005, 0.025, 0.1, 0.25, 1, 2.5, 10],
    };

    private readonly Meter _meter;
    private readonly Histogram<double> _duration;
    private readonly Counter<long> _dropped;
    private readonly Counter<long> _failed;

    public HandlerMetrics(IMeterFactory meters, HandlerRegistry handlers, IHostApplicationLifetime? lifetime = null)
    {
        _meter = meters.Create(MeterName);
        _duration = _meter.CreateHistogram("viewporthub.handler.duration", "s", "How long a call of a handler took.", advice: Buckets);
        _dropped = _meter.CreateCounter<long>(
            "viewporthub.handler.dropped", "{call}", "Calls that a handler missed because its queue was full.");
        _failed = _meter.CreateCounter<long>("viewporthub.handler.failed", "{call}", "Calls in which a handler threw.");

        // Each series starts at 0, since a monitor's rate would otherwise miss its first increment. This waits for the host's start, since
        // an exporter records nothing before that.
        lifetime?.ApplicationStarted.Register(() =>
        {
            foreach (var handler in handlers.All)
            {
                _dropped.Add(0, HandlerTag(handler.Name));
                _failed.Add(0, HandlerTag(handler.Name));
            }
        });
    }

    public void ObserveQueues(IEnumerable<HandlerRunner> runners) => _meter.CreateObservableUpDownCounter(
        "viewporthub.handler.queued",
        () => runners.GroupBy(
            runner => runner.Name,
            (name, same) => new Measurement<int>(same.Sum(runner => runner.Queued), HandlerTag(name))),
        "{call}",
        "Calls of a handler that are waiting or running.");

    public void HandlerTook(string handler, TimeSpan time) => _duration.Record(time.TotalSeconds, HandlerTag(handler));

    public void HandlerDropped(string handler, int count = 1) => _dropped.Add(count, HandlerTag(handler));

    public void HandlerFailed(string handler) => _failed.Add(1, HandlerTag(handler));

    private static KeyValuePair<string, object?> HandlerTag(string handler) => new("handler", handler);
}
