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
    private const string ReleaseUser = "release";

    // A node of an older release would answer "list" with everybody's pages.
    private const string ListUser = "list-user";

    private readonly LocalMessenger _messenger = new(registry);
    private readonly LocalPageDirectory _directory = new(registry);

    public void RegisterHandlers()
    {
        bus.On<Delivery>(Send, async (_, delivery) =>
            await _messenger.SendAsync((Audience?)delivery.Page ?? (Audience?)delivery.Site ?? delivery.User!, delivery.Message, default));
        bus.On<PageQuery>(List, async (_, query) => await _directory.ListAsync(query, default));
        bus.On<PageQuery>(ListUser, async (_, query) => await _directory.ListAsync(query, default));
        bus.On<Release>(ReleaseUser, (_, release) => new(_directory.Apply(release)));
        bus.On<string>(Find, async (_, id) => await _directory.FindAsync(id, default));
    }

    public async ValueTask<int> SendAsync(Audience audience, OutgoingMessage message, CancellationToken cancellationToken)
    {
        var delivery = new Delivery(audience as OnePage, audience as SitePages, audience as UserPages, message);
        // Other nodes go first. If Redis is down this throws before any page has the message, so a retry sends no duplicate.
        if (audience is not OnePage)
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
        var topic = query.User is null ? List : ListUser;
        PageList[] lists =
        [
            await _directory.ListAsync(query, cancellationToken),
            .. await bus.AskAsync<PageList>(topic, query).OfType<PageList>().ToListAsync(cancellationToken),
        ];
        // A page that has moved is on its old node too, until that sees its connection end.
        var pages = lists.SelectMany(list => list.Pages).DistinctBy(page => page.Id).OrderBy(page => page.Id, StringComparer.Ordinal);
        return new(lists.Sum(list => list.Total), [.. pages.Take(query.Limit)]);
    }

    public async ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken) =>
        await _directory.FindAsync(id, cancellationToken)
            ?? await bus.AskAsync<PageResource>(Find, id).FirstOrDefaultAsync(page => page is not null, cancellationToken);

    public IAsyncEnumerable<Release.Result> ReleaseAsync(Release release) =>
        _directory.ReleaseAsync(release).Concat(bus.AskAsync<Release.Result>(ReleaseUser, release).OfType<Release.Result>());

    private sealed record Delivery(OnePage? Page, SitePages? Site, UserPages? User, OutgoingMessage Message);
}
