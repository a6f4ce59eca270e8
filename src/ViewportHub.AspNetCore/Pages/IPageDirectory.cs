using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>
/// Describes live pages, and takes them from a user.
/// A backplane replaces it, and then throws <see cref="StoreUnavailableException"/> while it cannot ask the other nodes.
/// </summary>
internal interface IPageDirectory
{
    ValueTask<PageList> ListAsync(PageQuery query, CancellationToken cancellationToken);

    ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken);

    /// <summary>Gives one result for each node, this node's first.</summary>
    IAsyncEnumerable<Release.Result> ReleaseAsync(Release release);
}
