using ViewportHub.AspNetCore.Pages;
using ViewportHub.Core.Handlers;

namespace ViewportHub.AspNetCore.Messages;

/// <summary>Reaches the pages of this process.</summary>
internal sealed class LocalMessenger(PageRegistry registry) : IPageMessenger
{
    public async ValueTask<int> SendAsync(Audience audience, OutgoingMessage message, CancellationToken cancellationToken)
    {
        var count = 0;
        foreach (var page in PagesOf(audience))
        {
            await page.SendAsync(message, cancellationToken);
            count++;
        }

        return count;
    }

    private IEnumerable<ConnectedPage> PagesOf(Audience audience) => audience switch
    {
        SitePages(var site, var where) =>
            registry.Reachable.Where(page => page.Site == site && (where is null || page.Viewport.Matches(where))),
        UserPages(var site, var user) => registry.Reachable.Where(page => page.Site == site && page.UserId == user),
        OnePage(var id) when registry.FindReachable(id) is { } page => [page],
        _ => [],
    };
}
