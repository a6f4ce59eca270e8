using System.Diagnostics.Metrics;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.Analytics.Recording;

/// <summary>The updates that wait for the store, and the count of those that found no room.</summary>
internal sealed class ViewQueue(IOptions<ViewportHubOptions> options, IMeterFactory meters)
{
    private readonly int _capacity = options.Value.Analytics.MaxQueuedViews;
    private readonly Counter<long> _droppedCounter = meters.Create(HandlerMetrics.MeterName).CreateCounter<long>(
        "viewporthub.analytics.dropped", "{update}", "Updates of page views that never reached the store.");

    private readonly Lock _lock = new();
    private List<ViewUpdate> _waiting = [];
    private Dictionary<string, long> _dropped = [];

    /// <summary>For a view that has ended. Pages decide how many do, so these are bounded.</summary>
    public void TryAdd(ViewUpdate update)
    {
        lock (_lock)
        {
            if (_waiting.Count < _capacity)
                _waiting.Add(update);
            else
                Drop(update);
        }
    }

    /// <summary>For an open page, of which the writer takes one update just before it takes them all.</summary>
    public void Add(ViewUpdate update)
    {
        lock (_lock)
            _waiting.Add(update);
    }

    public void Drop(ViewUpdate update)
    {
        var site = update.View.Site;
        lock (_lock)
            _dropped[site] = _dropped.GetValueOrDefault(site) + 1;
        Count(1, site);
    }

    /// <summary>As <see cref="HubMetrics.StartAtZero"/>, and for each site that is made later too.</summary>
    public void StartAtZero(SiteCatalog sites)
    {
        sites.Changed += site => Count(0, site);
        foreach (var site in sites.All)
            Count(0, site.Id);
    }

    public (List<ViewUpdate> Updates, Dictionary<string, long> Dropped) TakeAll()
    {
        lock (_lock)
        {
            var taken = (_waiting, _dropped);
            (_waiting, _dropped) = ([], []);
            return taken;
        }
    }

    private void Count(int dropped, string site) => _droppedCounter.Add(dropped, new KeyValuePair<string, object?>("site", site));
}
