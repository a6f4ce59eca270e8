namespace ViewportHub;

/// <summary>
/// Describes live pages.
/// A backplane replaces it, and then throws <see cref="StoreUnavailableException"/> while it cannot ask the other nodes.
/// </summary>
internal interface IPageDirectory
{
    ValueTask<PageList> ListAsync(PageQuery query, CancellationToken cancellationToken);

    ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken);
}

/// <summary>A site's first pages in the order of their ids; with <paramref name="After"/>, those that follow that id.</summary>
internal sealed record PageQuery(string Site, int Limit, string? After = null);

/// <summary><paramref name="Total"/> counts all of the site's pages, listed or not.</summary>
internal sealed record PageList(int Total, IReadOnlyList<PageResource> Pages);

/// <summary>Knows the pages of this process.</summary>
internal sealed class LocalPageDirectory(PageRegistry registry) : IPageDirectory
{
    public ValueTask<PageList> ListAsync(PageQuery query, CancellationToken cancellationToken)
    {
        var all = registry.Reachable.Where(page => page.Site == query.Site).ToList();
        var listed = all.Where(page => string.CompareOrdinal(page.Id, query.After) > 0)
            .OrderBy(page => page.Id, StringComparer.Ordinal)
            .Take(query.Limit);
        return new(new PageList(all.Count, [.. listed.Select(PageResource.Of)]));
    }

    public ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken) =>
        new(registry.FindReachable(id) is { } page ? PageResource.Of(page) : null);
}
