namespace ViewportHub.AspNetCore.Pages;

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
