using ViewportHub.AspNetCore.Guards;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Knows the pages of this process.</summary>
internal sealed class LocalPageDirectory(PageRegistry registry) : IPageDirectory
{
    public ValueTask<PageList> ListAsync(PageQuery query, CancellationToken cancellationToken)
    {
        var all = registry.Reachable.Where(page => page.Site == query.Site && (query.User is null || page.UserId == query.User)).ToList();
        var listed = all.Where(page => string.CompareOrdinal(page.Id, query.After) > 0)
            .OrderBy(page => page.Id, StringComparer.Ordinal)
            .Take(query.Limit);
        return new(new PageList(all.Count, [.. listed.Select(PageResource.Of)]));
    }

    public ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken) =>
        new(registry.FindReachable(id) is { } page ? PageResource.Of(page) : null);

    public IAsyncEnumerable<Release.Result> ReleaseAsync(Release release) => AsyncEnumerable.Repeat(Apply(release), 1);

    public Release.Result Apply(Release release)
    {
        var (site, user, at) = release;
        var listed = registry.Reachable.Count(page => page.Site == site && page.UserId == user);
        LivePage[] known = [.. registry.Known.Where(page => page.Site == site)];
        var tokens = known.Select(page => page.LastToken).Where(token => token?.User.Id == user && token.Expiry > at).ToList();
        foreach (var page in known.Concat(registry.Fakes.Values.Where(page => page.Site == site)))
            page.SignOut(user);
        return new(listed, [.. tokens.Select(token => new Revocation(token!.Key, at, token.Expiry))]);
    }
}
