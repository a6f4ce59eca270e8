using System.Collections.Immutable;

namespace ViewportHub;

/// <summary>The sites in force. Reading never waits; an edit is stored first, and then swapped in whole.</summary>
internal sealed partial class SiteCatalog(ISiteStore store, IOptions<ViewportHubOptions> options, ILogger<SiteCatalog> logger) : IDisposable
{
    /// <summary>A store that has stopped answering fails each write only after a timeout, and those would add up.</summary>
    private static readonly TimeSpan LongestTurnWait = TimeSpan.FromSeconds(20);

    private readonly ViewportHubOptions _options = options.Value;
    private readonly SemaphoreSlim _writing = new(1);
    private volatile ImmutableDictionary<string, Site> _sites = ImmutableDictionary<string, Site>.Empty;
    private List<string> _unpublished = [];
    private bool _isLoaded;

    /// <summary>Raised with the id of a site that was edited or deleted, while all other edits wait.</summary>
    public event Action<string>? Changed;

    /// <summary>Follows <see cref="Changed"/> once other edits may go on. It is for work that takes long, such as telling every page.</summary>
    public event Action<string>? Published;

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

    /// <summary>Takes over what other nodes have written.</summary>
    public Task CatchUpAsync(CancellationToken cancellationToken) => WriteAsync(() => ReloadAsync(cancellationToken), cancellationToken);

    /// <summary>
    /// Changes a site, and creates it if need be. <paramref name="edit"/> refuses by throwing, and runs again if
    /// another process wrote in between.
    /// </summary>
    public async Task<Site> EditAsync(string id, Func<Site, StoredSite> edit, CancellationToken cancellationToken)
    {
        Site edited = null!;
        await ChangeAsync(id, async () =>
        {
            var site = Find(id) ?? Create(id);
            edited = new(edit(site).Following(site.Stored), _options);
            return await store.TrySaveAsync(edited.Stored) ? _sites.SetItem(id, edited) : null;
        }, cancellationToken);
        return edited;
    }

    /// <summary><paramref name="check"/> refuses by throwing, and runs again if another process wrote in between.</summary>
    public Task DeleteAsync(string id, Action<Site> check, CancellationToken cancellationToken) => ChangeAsync(id, async () =>
    {
        var site = Find(id) ?? throw Refusal.UnknownSite(id);
        check(site);
        return await store.TryDeleteAsync(site.Stored) ? _sites.Remove(id) : null;
    }, cancellationToken);

    public void Dispose() => _writing.Dispose();

    // An attempt gives the sites as they are after it, or null if the store had moved on.
    private Task ChangeAsync(string id, Func<Task<ImmutableDictionary<string, Site>?>> attempt, CancellationToken cancellationToken) => WriteAsync(async () =>
    {
        // The store would catch a write that rests on a stale copy, but it never sees a refusal that does.
        if (store.IsShared)
            await ReloadAsync(cancellationToken);

        ImmutableDictionary<string, Site>? changed;
        while ((changed = await attempt()) is null)
            await ReloadAsync(cancellationToken);
        _sites = changed;
        NoteChange(id);
    }, cancellationToken);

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
            site => before.GetValueOrDefault(site.Id) is { } known && known.Stored.IsSameVersionAs(site) ? known : new Site(site, _options));

        foreach (var (id, _) in before.Where(site => Find(site.Key) != site.Value))
            NoteChange(id);
    }

    private async Task WriteAsync(Func<Task> write, CancellationToken cancellationToken)
    {
        if (!await _writing.WaitAsync(store.IsShared ? LongestTurnWait : Timeout.InfiniteTimeSpan, cancellationToken))
            throw new StoreUnavailableException(new TimeoutException("earlier writes are still waiting for it."));
        try
        {
            await write();
        }
        finally
        {
            var changed = Interlocked.Exchange(ref _unpublished, []);
            _writing.Release();
            changed.ForEach(id => Published?.Invoke(id));
        }
    }

    private void NoteChange(string id)
    {
        _unpublished.Add(id);
        Changed?.Invoke(id);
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
