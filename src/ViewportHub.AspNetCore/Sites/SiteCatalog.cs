using System.Collections.Immutable;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Tracking;
using ViewportHub.Shared.Logging;
using ViewportHub.Shared.Typos;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>The sites in force. Reading never waits; an edit is stored first, and then swapped in whole.</summary>
internal sealed partial class SiteCatalog(
    ISiteStore store, IOptions<ViewportHubOptions> options, UnknownNames names, HubLogger<SiteCatalog> logger) : IDisposable
{
    /// <summary>
    /// Limits the wait for the lock. If the store hangs, each write takes a timeout to fail, and those behind it would wait for the sum.
    /// </summary>
    private static readonly TimeSpan LockTimeout = TimeSpan.FromSeconds(20);

    private readonly ViewportHubLimits _limits = options.Value.Limits;
    private readonly SemaphoreSlim _writing = new(1);
    private volatile ImmutableDictionary<string, Site> _sites = ImmutableDictionary<string, Site>.Empty;
    private ViewportHubOptions _declarations = options.Value;
    private List<string> _unpublished = [];
    private volatile bool _isLoaded;

    /// <summary>Raised with the id of a site that was edited or deleted, while all other edits wait.</summary>
    public event Action<string>? Changed;

    /// <summary>
    /// Raised after <see cref="Changed"/> or a change of the settings, outside the lock. Use it for slow work, such as telling every page.
    /// </summary>
    public event Action<string>? Published;

    public IEnumerable<Site> All => _sites.Values.OrderBy(site => site.Id, StringComparer.Ordinal);

    public IEnumerable<KeyValuePair<string, BoundarySet>> Sets =>
        _sites.Values.Select(site => KeyValuePair.Create(site.Id, site.Boundaries));

    public Site? Find(string id) => _sites.GetValueOrDefault(id);

    /// <summary>The site that a <c>site</c> parameter names. An unknown one is refused.</summary>
    public Site Require(string? site) => Find(Site.IdFrom(site)) ?? throw Refusal.UnknownSite(site!);

    public Task LoadAsync(CancellationToken cancellationToken) => _isLoaded ? Task.CompletedTask : WriteAsync(async () =>
    {
        if (_isLoaded)
            return;
        await store.OpenAsync(cancellationToken);
        await ReloadAsync(cancellationToken);
        _isLoaded = true;

        foreach (var site in All)
            LogWarnings(site);
    }, cancellationToken);

    /// <summary>Loads what other nodes have written.</summary>
    public Task CatchUpAsync(CancellationToken cancellationToken) => WriteAsync(() => ReloadAsync(cancellationToken), cancellationToken);

    /// <summary>Applies the sites and origins of reloaded settings. It does not use the store.</summary>
    public Task RedeclareAsync(ViewportHubOptions declarations, CancellationToken cancellationToken) => WriteAsync(() =>
    {
        var before = _sites;
        var sameDefaults = declarations.AllowedOrigins.SequenceEqual(_declarations.AllowedOrigins)
            && declarations.TokenSecrets.SequenceEqual(_declarations.TokenSecrets);
        var declared = declarations.Of<DeclaredSites>();
        _declarations = declarations;
        Rebuild(
            before.Values.Select(site => site.Stored).Where(stored => stored.IsSaved),
            isCurrent: (known, _) => sameDefaults && DeclaredSite.AreSame(known.Declared, declared.Find(known.Id)));

        // Changed is not raised: a site that is gone would count as deleted, so a mistake in a file would erase its page views.
        _unpublished.AddRange(before.Where(site => Find(site.Key) != site.Value).Select(site => site.Key));
        foreach (var site in All.Except(before.Values))
            LogWarnings(site);
        return Task.CompletedTask;
    }, cancellationToken);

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
            edited = Build(edit(site).Following(site.Stored));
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

    // An attempt gives the new sites, or null if another process wrote first.
    private Task ChangeAsync(string id, Func<Task<ImmutableDictionary<string, Site>?>> attempt, CancellationToken cancellationToken) =>
        WriteAsync(async () =>
        {
            // Another node may have changed the site. Without this, an edit could be refused because of our outdated copy.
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
        if (_sites.Count >= _limits.MaxSites)
            throw Refusal.Invalid("site", $"cannot be created: Limits:MaxSites is {_limits.MaxSites}.");
        return Build(StoredSite.Blank(id));
    }

    private async Task ReloadAsync(CancellationToken cancellationToken)
    {
        var before = _sites;
        Rebuild(await store.LoadAsync(cancellationToken), isCurrent: (known, stored) => known.Stored.IsSameVersionAs(stored));

        foreach (var (id, _) in before.Where(site => Find(site.Key) != site.Value))
            NoteChange(id);
    }

    private void Rebuild(IEnumerable<StoredSite> stored, Func<Site, StoredSite, bool> isCurrent) =>
        _sites = stored.UnionBy(_declarations.Of<DeclaredSites>().Ids.Select(StoredSite.Blank), site => site.Id)
            .ToImmutableDictionary(site => site.Id, site => Find(site.Id) is { } known && isCurrent(known, site) ? known : Build(site));

    private Site Build(StoredSite stored) => new(stored, _declarations, names);

    private async Task WriteAsync(Func<Task> write, CancellationToken cancellationToken)
    {
        if (!await _writing.WaitAsync(store.IsShared ? LockTimeout : Timeout.InfiniteTimeSpan, cancellationToken))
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

    private void LogWarnings(Site site)
    {
        if (site is { Settings.TimeZone: { } zone, TimeZone: null })
            LogUnknownZone(zone, site.Id);
        foreach (var boundary in site.Hidden)
            LogHidden(boundary.Id, site.Id);
        foreach (var boundary in site.Declared?.TakenFromGroups ?? [])
            LogTakenFromGroup(boundary.Group!, site.Id, boundary.Id);
        foreach (var boundary in site.Boundaries.Boundaries)
        {
            foreach (var warning in boundary.Condition.Warnings)
                LogDoubtful(boundary.Id, site.Id, warning);
        }
    }

    [LoggerMessage(LogLevel.Warning, "This machine does not know the time zone {Zone} of the site {Site}, and uses UTC. Install tzdata")]
    private partial void LogUnknownZone(string zone, string site);

    [LoggerMessage(LogLevel.Warning, "The stored boundary {Boundary} of the site {Site} is hidden by one from code or configuration")]
    private partial void LogHidden(string boundary, string site);

    [LoggerMessage(LogLevel.Warning, "The group {Group} of the site {Site} has lost {Boundary}, since the settings use that id too")]
    private partial void LogTakenFromGroup(string group, string site, string boundary);

    [LoggerMessage(LogLevel.Warning, "The boundary {Boundary} of the site {Site} may not do what was meant: {Warning}")]
    private partial void LogDoubtful(string boundary, string site, string warning);
}
