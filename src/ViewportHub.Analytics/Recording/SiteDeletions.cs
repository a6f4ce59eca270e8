using System.Collections.Concurrent;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Recording;

/// <summary>Erases the views of deleted sites, and keeps them out of a new site that takes the same id.</summary>
internal sealed class SiteDeletions
{
    /// <summary>So much is erased before the other sites' views are written again.</summary>
    private const int StepsAtOnce = 25;

    private readonly ConcurrentDictionary<string, int> _counts = [];

    // The store's list is not enough: a node that hears of a deletion late may write views after another has erased them.
    private readonly ConcurrentQueue<string> _heard = [];

    private readonly HashSet<string> _unerased = [];
    private readonly SiteCatalog _sites;
    private readonly IAnalyticsStore _store;
    private readonly IDeletedSites _deleted;

    public SiteDeletions(SiteCatalog sites, IDeletedSites deleted, IAnalyticsStore store)
    {
        _sites = sites;
        _deleted = deleted;
        _store = store;
        sites.Changed += site =>
        {
            if (sites.Find(site) is not null)
                return;
            _counts.AddOrUpdate(site, 1, (_, count) => count + 1);
            _heard.Enqueue(site);
        };
    }

    public int CountOf(string site) => _counts.GetValueOrDefault(site);

    /// <summary>A site that has only left the settings keeps its views, so their clocks must still be stopped.</summary>
    public bool MayWrite(ViewUpdate update) =>
        update.SiteDeletions == CountOf(update.View.Site) && (update.ReplacesClock || _sites.Find(update.View.Site) is not null);

    /// <summary>A large site takes several calls, unless its id is in use again. One call at a time.</summary>
    public async Task EraseSomeAsync()
    {
        while (_heard.TryDequeue(out var heard))
            _unerased.Add(heard);
        _unerased.UnionWith(await _deleted.ListDeletedAsync());
        foreach (var site in _unerased.ToList())
        {
            if (!await TryEraseAsync(site))
                continue;
            await _deleted.ForgetDeletedAsync(site);
            _unerased.Remove(site);
        }
    }

    /// <summary>For between two batches: a new site's views must not be written before the old one's are erased.</summary>
    public Task EraseIfHeardAsync() =>
        _heard.IsEmpty && !_unerased.Any(site => _sites.Find(site) is not null) ? Task.CompletedTask : EraseSomeAsync();

    private async Task<bool> TryEraseAsync(string site)
    {
        for (var step = 1; await _store.EraseSomeAsync(site, DateOnly.MaxValue); step++)
        {
            if (step >= StepsAtOnce && _sites.Find(site) is null)
                return false;
        }

        return true;
    }
}
