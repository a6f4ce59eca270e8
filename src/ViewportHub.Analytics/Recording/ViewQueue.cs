using System.Diagnostics.Metrics;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.Analytics.Recording;

/// <summary>The updates that wait for the store, and the count of those that were dropped.</summary>
internal sealed class ViewQueue(IOptions<ViewportHubOptions> options, IMeterFactory meters)
{
    private readonly int _capacity = options.Value.Analytics.MaxQueuedViews;
    private readonly Counter<long> _droppedCounter = meters.Create(HandlerMetrics.MeterName).CreateCounter<long>(
        "viewporthub.analytics.dropped", "{update}", "Updates of page views that never reached the store.");

    private readonly Lock _lock = new();
    private List<ViewUpdate> _waiting = [];
    private Dictionary<string, Usage> _dropped = [];
    private long _bounded;

    /// <summary>
    /// For a view that has ended. Pages decide how many do, so these are bounded. Those that stop a clock always find room,
    /// since there is at most one for each page that was open at the last write.
    /// </summary>
    public void TryAdd(ViewUpdate update)
    {
        lock (_lock)
        {
            if (update.ReplacesClock || ++_bounded <= _capacity)
                _waiting.Add(update);
            else
                Drop(update.View.Site, DropReason.Lost);
        }
    }

    /// <summary>For an open page, of which the writer takes one update just before it takes them all.</summary>
    public void Add(ViewUpdate update)
    {
        lock (_lock)
            _waiting.Add(update);
    }

    public void Drop(string site, DropReason reason)
    {
        lock (_lock)
            _dropped[site] = _dropped.GetValueOrDefault(site) + Usage.OfDropped(reason);
        CountDropped(site, 1);
    }

    /// <summary>Only in the metric, for what the store has dropped and counted itself.</summary>
    public void CountDropped(string site, long count) => _droppedCounter.Add(count, new KeyValuePair<string, object?>("site", site));

    /// <summary>As <see cref="HubMetrics.StartAtZero"/>, and for each site that is made later too.</summary>
    public void StartAtZero(SiteCatalog sites)
    {
        sites.Changed += site => CountDropped(site, 0);
        foreach (var site in sites.All)
            CountDropped(site.Id, 0);
    }

    public (List<ViewUpdate> Updates, Dictionary<string, Usage> Dropped) TakeAll()
    {
        lock (_lock)
        {
            var taken = (_waiting, _dropped);
            _waiting = [];
            _dropped = [];
            _bounded = 0;
            return taken;
        }
    }
}
