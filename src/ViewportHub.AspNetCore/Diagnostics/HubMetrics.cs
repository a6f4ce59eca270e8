using System.Diagnostics;
using System.Diagnostics.Metrics;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore.Diagnostics;

/// <summary>The instruments of the hub; docs/reference/metrics.md lists them. No tag ever holds a stranger's text.</summary>
internal sealed class HubMetrics
{
    private static readonly string[] Reasons =
    [
        "site", "origin", "user", "token", "full", "address", "negotiations", "message", "malformed", "unread", "silent", "key", "guessing",
    ];

    private readonly Meter _meter;
    private readonly Counter<long> _refusals;

    public HubMetrics(IMeterFactory meters)
    {
        _meter = meters.Create(HandlerMetrics.MeterName);
        Snapshots = _meter.CreateCounter<long>("viewporthub.snapshots", "{snapshot}", "Snapshots that pages have sent.");
        Crossings = _meter.CreateCounter<long>("viewporthub.crossings", "{crossing}", "Crossings that trackers have found.");
        Throttled = _meter.CreateCounter<long>("viewporthub.throttled", "{wait}", "Times that a page was made to wait for its rate.");
        _refusals = _meter.CreateCounter<long>("viewporthub.refusals", "{refusal}", "Connections, messages and keys that were refused.");
        Missed = _meter.CreateCounter<long>(
            "viewporthub.subscriber.missed", "{event}", "Events that a subscriber missed because its queue was full or Redis was away.");
    }

    // These have no tags, since a tag would cost a look-up for each snapshot.
    public Counter<long> Snapshots { get; }

    public Counter<long> Crossings { get; }

    public Counter<long> Throttled { get; }

    public Counter<long> Missed { get; }

    /// <summary>
    /// Starts each series at 0, since a monitor's rate would otherwise miss its first increment. Call it after all services have started:
    /// an exporter records nothing before that.
    /// </summary>
    public void StartAtZero()
    {
        foreach (var counter in new[] { Snapshots, Crossings, Throttled, Missed })
            counter.Add(0);
        foreach (var reason in Reasons)
            _refusals.Add(0, ReasonTag(reason));
    }

    public void Refused(string reason)
    {
        Debug.Assert(Reasons.Contains(reason), $"Add '{reason}' to HubMetrics.Reasons and to docs/reference/metrics.md.");
        _refusals.Add(1, ReasonTag(reason));
    }

    public Refusal Refused(string reason, Refusal refusal)
    {
        Refused(reason);
        return refusal;
    }

    public void ObserveConnections(Func<int> count) =>
        _meter.CreateObservableUpDownCounter("viewporthub.connections", count, "{connection}", "Open connections to the page hub.");

    public void ObserveEvents(Func<int> queued) => _meter.CreateObservableUpDownCounter(
        "viewporthub.events.queued", queued, "{event}", "Events that wait for subscribers and webhooks.");

    public void ObservePages(Func<IEnumerable<(string Site, int Pages)>> count) => _meter.CreateObservableUpDownCounter(
        "viewporthub.pages",
        () => count().Select(one => new Measurement<int>(one.Pages, new KeyValuePair<string, object?>("site", one.Site))),
        "{page}",
        "Pages that are connected and have reported.");

    private static KeyValuePair<string, object?> ReasonTag(string reason) => new("reason", reason);
}
