using System.Collections.Immutable;

namespace ViewportHub;

/// <summary>The sites in force. Reading never waits; an edit is stored first, and then swapped in whole.</summary>
internal sealed partial class SiteCatalog(ISiteStore store, IOptions<ViewportHubOptions> options, ILogger<SiteCatalog> logger) : IDisposable
{
    private readonly ViewportHubOptions _options = options.Value;
    private readonly SemaphoreSlim _writing = new(1);
    private volatile ImmutableDictionary<string, Site> _sites = ImmutableDictionary<string, Site>.Empty;
    private bool _isLoaded;

    /// <summary>Raised with the id of a site that was edited or deleted.</summary>
    public event Action<string>? Changed;

    public IEnumerable<Site> All => _sites.Values.OrderBy(site => site.Id, StringComparer.Ordinal);

    public Site? Find(string id) => _sites.GetValueOrDefault(id);

    public Task LoadAsync(CancellationToken cancellationToken) => WriteAsync(async () =>
    {
        if (_isLoaded)
            return;
        await store.OpenAsync(cancellationToken);
        await ReloadAsync(cancellationToken);
        _isLoaded = true;

        foreach (var site in All)
            ReportOddities(site);
    }, cancellationToken);

    /// <summary>
    /// Changes a site, and creates it if need be. <paramref name="edit"/> refuses by throwing, and runs again if
    /// another process wrote in between.
    /// </summary>
    public async Task<Site> EditAsync(string id, Func<Site, StoredSite> edit, CancellationToken cancellationToken)
    {
        Site edited = null!;
        await WriteAsync(async () =>
        {
            while (true)
            {
                var site = Find(id) ?? Create(id);
                edited = new(edit(site) with { Revision = site.Stored.Revision + 1 }, _options);
                if (await store.TrySaveAsync(edited.Stored))
                    break;
                await ReloadAsync(cancellationToken);
            }

            _sites = _sites.SetItem(id, edited);
            Changed?.Invoke(id);
        }, cancellationToken);
        return edited;
    }

    public Task DeleteAsync(string id, CancellationToken cancellationToken) => WriteAsync(async () =>
    {
        await store.DeleteAsync(id);
        _sites = _sites.Remove(id);
        Changed?.Invoke(id);
    }, cancellationToken);

    public void Dispose() => _writing.Dispose();

    private Site Create(string id)
    {
        if (!Site.IsValidId(id))
            throw Refusal.Invalid("site", Site.IdRule);
        if (_sites.Count >= _options.Limits.MaxSites)
            throw Refusal.Invalid("site", $"cannot be created: Limits:MaxSites is {_options.Limits.MaxSites}.");
        return new(StoredSite.Blank(id), _options);
    }

    private async Task ReloadAsync(CancellationToken cancellationToken)
    {
        var before = _sites;
        var stored = await store.LoadAsync(cancellationToken);
        _sites = stored.UnionBy(_options.Sites.Keys.Select(StoredSite.Blank), site => site.Id).ToImmutableDictionary(
            site => site.Id,
            site => before.GetValueOrDefault(site.Id) is { } known && known.Stored.Revision == site.Revision ? known : new Site(site, _options));

        foreach (var (id, _) in before.Where(site => Find(site.Key) != site.Value))
            Changed?.Invoke(id);
    }

    private async Task WriteAsync(Func<Task> write, CancellationToken cancellationToken)
    {
        await _writing.WaitAsync(cancellationToken);
        try
        {
            await write();
        }
        finally
        {
            _writing.Release();
        }
    }

    private void ReportOddities(Site site)
    {
        foreach (var boundary in site.Hidden)
            LogHidden(boundary.Id, site.Id);
        foreach (var boundary in site.Boundaries.Boundaries)
        {
            foreach (var warning in boundary.Condition.Warnings)
                LogDoubtful(boundary.Id, site.Id, warning);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The stored boundary {Boundary} of the site {Site} is hidden by one from code or configuration")]
    private partial void LogHidden(string boundary, string site);

    [LoggerMessage(LogLevel.Warning, "The boundary {Boundary} of the site {Site} may not do what was meant: {Warning}")]
    private partial void LogDoubtful(string boundary, string site, string warning);
}
