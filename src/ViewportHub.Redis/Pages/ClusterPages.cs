using ViewportHub.AspNetCore.Messages;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.Core.Handlers;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Pages;

/// <summary>Reaches and lists pages by asking the nodes. No list is kept anywhere, so a dead node's pages cannot linger in one.</summary>
internal sealed class ClusterPages(NodeBus bus, PageRegistry registry) : IPageMessenger, IPageDirectory
{
    private const string Send = "send";
    private const string List = "list";
    private const string Find = "find";

    private readonly LocalMessenger _messenger = new(registry);
    private readonly LocalPageDirectory _directory = new(registry);

    public void RegisterHandlers()
    {
        bus.On<Delivery>(
            Send, async (_, delivery) => await _messenger.SendAsync((Audience?)delivery.Page ?? delivery.Site!, delivery.Message, default));
        bus.On<PageQuery>(List, async (_, query) => await _directory.ListAsync(query, default));
        bus.On<string>(Find, async (_, id) => await _directory.FindAsync(id, default));
    }

    public async ValueTask<int> SendAsync(Audience audience, OutgoingMessage message, CancellationToken cancellationToken)
    {
        var delivery = new Delivery(audience as OnePage, audience as SitePages, message);
        // Other nodes go first. If Redis is down this throws before any page has the message, so a retry sends no duplicate.
        if (audience is SitePages)
        {
            return await bus.AskAsync<int>(Send, delivery).SumAsync(cancellationToken)
                + await _messenger.SendAsync(audience, message, CancellationToken.None);
        }

        if (await _messenger.SendAsync(audience, message, cancellationToken) == 0)
            return await bus.AskAsync<int>(Send, delivery).AnyAsync(count => count > 0, cancellationToken) ? 1 : 0;

        // The page may have moved to another node and left a dead connection here, so the others get the message too.
        _ = bus.TellAsync(Send, delivery);
        return 1;
    }

    public async ValueTask<PageList> ListAsync(PageQuery query, CancellationToken cancellationToken)
    {
        PageList[] lists =
        [
            await _directory.ListAsync(query, cancellationToken),
            .. await bus.AskAsync<PageList>(List, query).OfType<PageList>().ToListAsync(cancellationToken),
        ];
        // A page that has moved is on its old node too, until that sees its connection end.
        var pages = lists.SelectMany(list => list.Pages).DistinctBy(page => page.Id).OrderBy(page => page.Id, StringComparer.Ordinal);
        return new(lists.Sum(list => list.Total), [.. pages.Take(query.Limit)]);
    }

    public async ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken) =>
        await _directory.FindAsync(id, cancellationToken)
            ?? await bus.AskAsync<PageResource>(Find, id).FirstOrDefaultAsync(page => page is not null, cancellationToken);

    private sealed record Delivery(OnePage? Page, SitePages? Site, OutgoingMessage Message);
}
