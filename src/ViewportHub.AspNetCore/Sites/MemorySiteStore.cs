namespace ViewportHub.AspNetCore.Sites;

/// <summary>The store of an app with no database: what the API writes lasts until the process ends.</summary>
internal sealed class MemorySiteStore : ISiteStore
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, StoredSite> _sites = [];

    public Task OpenAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task PingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task<IReadOnlyList<StoredSite>> LoadAsync(CancellationToken cancellationToken)
    {
        lock (_lock)
            return Task.FromResult<IReadOnlyList<StoredSite>>([.. _sites.Values]);
    }

    public Task<bool> TrySaveAsync(StoredSite site)
    {
        lock (_lock)
        {
            var isNext = site.Revision == (_sites.GetValueOrDefault(site.Id)?.Revision ?? 0) + 1;
            if (isNext)
                _sites[site.Id] = site;
            return Task.FromResult(isNext);
        }
    }

    public Task<bool> TryDeleteAsync(StoredSite site)
    {
        lock (_lock)
            return Task.FromResult(_sites.GetValueOrDefault(site.Id)?.Revision == site.Revision && _sites.Remove(site.Id));
    }
}
