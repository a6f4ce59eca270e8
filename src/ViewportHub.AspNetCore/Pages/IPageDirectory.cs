using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>
/// Describes live pages.
/// A backplane replaces it, and then throws <see cref="StoreUnavailableException"/> while it cannot ask the other nodes.
/// </summary>
internal interface IPageDirectory
{
    ValueTask<PageList> ListAsync(PageQuery query, CancellationToken cancellationToken);

    ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken);
}
