using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>
/// Keeps sites and their boundaries. A write is whole and durable when it returns. Each method throws
/// <see cref="StoreUnavailableException"/> if the store cannot be used just now.
/// </summary>
internal interface ISiteStore
{
    /// <summary>Whether other nodes write to it too, so that a copy in memory may be out of date.</summary>
    bool IsShared => false;

    /// <summary>Creates or migrates the store, or throws <see cref="StartupException"/>.</summary>
    Task OpenAsync(CancellationToken cancellationToken);

    Task<IReadOnlyList<StoredSite>> LoadAsync(CancellationToken cancellationToken);

    /// <summary>False, and nothing is written, unless the stored revision is the one just before this site's.</summary>
    Task<bool> TrySaveAsync(StoredSite site);

    /// <summary>False, and nothing is deleted, unless the stored revision is this site's.</summary>
    Task<bool> TryDeleteAsync(StoredSite site);

    Task PingAsync(CancellationToken cancellationToken);
}
