namespace ViewportHub;

/// <summary>Reaches and lists pages by asking the nodes. No list is kept anywhere, so a dead node's pages cannot linger in one.</summary>
internal sealed class ClusterPages(NodeBus bus, PageRegistry registry) : IPageMessenger, IPageDirectory
{
    private const string Send = "send";
    private const string List = "list";
    private const string Find = "find";

    private readonly LocalMessenger _messenger = new(registry);
    private readonly LocalPageDirectory _directory = new(registry);

    public void AnswerOthers()
    {
        bus.On<Delivery>(Send, async (_, delivery) => await _messenger.SendAsync((Audience?)delivery.Page ?? delivery.Site!, delivery.Message, default));
        bus.On<PageQuery>(List, async (_, query) => await _directory.ListAsync(query, default));
        bus.On<string>(Find, async (_, id) => await _directory.FindAsync(id, default));
    }

    public async ValueTask<int> SendAsync(Audience audience, OutgoingMessage message, CancellationToken cancellationToken)
    {
        var others = bus.AskAsync<int>(Send, new Delivery(audience as OnePage, audience as SitePages, message));
        if (audience is OnePage)
            return await _messenger.SendAsync(audience, message, cancellationToken) > 0 || await others.AnyAsync(count => count > 0, cancellationToken) ? 1 : 0;

        // The others first, so that with Redis away nobody gets a message that its sender will repeat.
        return await others.SumAsync(cancellationToken) + await _messenger.SendAsync(audience, message, CancellationToken.None);
    }

    public async ValueTask<PageList> ListAsync(PageQuery query, CancellationToken cancellationToken)
    {
        PageList[] lists = [await _directory.ListAsync(query, cancellationToken), .. await bus.AskAsync<PageList>(List, query).OfType<PageList>().ToListAsync(cancellationToken)];
        // A page that has moved is on its old node too, until that sees its connection end.
        var pages = lists.SelectMany(list => list.Pages).DistinctBy(page => page.Id).OrderBy(page => page.Id, StringComparer.Ordinal);
        return new(lists.Sum(list => list.Total), [.. pages.Take(query.Limit)]);
    }

    public async ValueTask<PageResource?> FindAsync(string id, CancellationToken cancellationToken) =>
        await _directory.FindAsync(id, cancellationToken) ?? await bus.AskAsync<PageResource>(Find, id).FirstOrDefaultAsync(page => page is not null, cancellationToken);

    private sealed record Delivery(OnePage? Page, SitePages? Site, OutgoingMessage Message);
}
