using System.Diagnostics.Metrics;

namespace ViewportHub;

/// <summary>The instruments of the hub; docs/metrics.md lists them. No tag ever holds a stranger's text.</summary>
internal sealed class HubMetrics
{
    private readonly Meter _meter;
    private readonly Counter<long> _refusals;

    public HubMetrics(IMeterFactory meters)
    {
        _meter = meters.Create(HandlerMetrics.MeterName);
        Snapshots = _meter.CreateCounter<long>("viewporthub.snapshots", "{snapshot}", "Snapshots that pages have sent.");
        Crossings = _meter.CreateCounter<long>("viewporthub.crossings", "{crossing}", "Crossings that trackers have found.");
        Throttled = _meter.CreateCounter<long>("viewporthub.throttled", "{wait}", "Times that a page was made to wait for its rate.");
        _refusals = _meter.CreateCounter<long>("viewporthub.refusals", "{refusal}", "Connections, messages and keys that were refused.");
    }

    // These have no tags, so that counting costs a snapshot no look-up.
    public Counter<long> Snapshots { get; }

    public Counter<long> Crossings { get; }

    public Counter<long> Throttled { get; }

    public void Refused(string reason) => _refusals.Add(1, new KeyValuePair<string, object?>("reason", reason));

    public Refusal Refused(string reason, Refusal refusal)
    {
        Refused(reason);
        return refusal;
    }

    public void ObserveConnections(Func<int> count) =>
        _meter.CreateObservableUpDownCounter("viewporthub.connections", count, "{connection}", "Open connections to the page hub.");

    public void ObserveEvents(EventFeed events) =>
        _meter.CreateObservableUpDownCounter("viewporthub.events.queued", () => events.Queued, "{event}", "Events that wait for subscribers and webhooks.");

    public void ObservePages(SiteCatalog sites, IEnumerable<ConnectedPage> pages) => _meter.CreateObservableUpDownCounter(
        "viewporthub.pages",
        () =>
        {
            var counts = pages.CountBy(page => page.Site).ToDictionary();
            return sites.All.Select(site => new Measurement<int>(counts.GetValueOrDefault(site.Id), new KeyValuePair<string, object?>("site", site.Id)));
        },
        "{page}",
        "Pages that are connected and have reported.");
}
