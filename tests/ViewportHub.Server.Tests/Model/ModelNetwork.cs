using System.Text;
using System.Text.Json;

namespace ViewportHub.Tests;

/// <summary>
/// Carries messages between one page and the nodes, one at a time and only when told to, so that a seed decides their fate.
/// </summary>
internal sealed class ModelNetwork(ScriptedPage page, ModelNode[] nodes, Random random) : IDisposable
{
    private readonly List<Link> _links = [];
    private int _sockets;

    /// <summary>What the handlers of all nodes have heard, in order.</summary>
    public List<CrossContext> Heard { get; } = [];

    /// <summary>The node that the page is connected to.</summary>
    public ModelNode? Node => Current?.Node;

    private Link? Current => _links.Find(link => !page.HasClosed(link.Socket));

    /// <summary>Passes on one message, also of a connection that the page has given up. False if none is waiting.</summary>
    public async Task<bool> CarryAsync(bool includeLate = true)
    {
        Collect();
        var current = Current;
        List<Func<Task>> moves = [.. _links
            .Where(link => link.ToHub.Count > 0 && (includeLate || link == current))
            .Select(link => (Func<Task>)(() => CarryToHubAsync(link)))];
        if (current is { ToPage.Count: > 0 })
            moves.Add(() => CarryToPage(current));
        if (moves.Count > 0)
            await moves[random.Next(moves.Count)]();
        return moves.Count > 0;
    }

    public async Task DrainAsync(bool includeLate = true)
    {
        while (await CarryAsync(includeLate))
        {
        }
    }

    /// <summary>The page loses its connection and all that was on its way to it. What it had sent is lost, or arrives late.</summary>
    public void Cut(bool losesSent)
    {
        Collect();
        if (Current is { } link)
            Cut(link, losesSent);
    }

    /// <summary>Reads what an edit has made a node send.</summary>
    public async Task ListenToAsync(ModelNode node)
    {
        foreach (var link in _links.FindAll(link => link.Node == node && link.Hub is not null))
            await ListenAsync(link);
    }

    public void Disconnect(ModelNode node) => _links.FindAll(link => link.Node == node).ForEach(link => Cut(link, losesSent: true));

    public void Dispose() => _links.ForEach(link => link.Hub?.Dispose());

    private void Collect()
    {
        for (; _sockets < page.Sockets; _sockets++)
        {
            if (page.HasClosed(_sockets))
                continue;
            _links.Add(new(_sockets, nodes[random.Next(nodes.Length)]));
            page.Run($"model.sockets[{_sockets}].onopen()");
        }

        foreach (var link in _links)
            Array.ForEach(page.TakeSent(link.Socket), link.ToHub.Enqueue);
    }

    private async Task CarryToHubAsync(Link link)
    {
        link.Hub ??= await RawPage.ConnectAsync(link.Node.Address, version: 2);
        await link.Hub.SendBytesAsync(Encoding.UTF8.GetBytes(link.ToHub.Dequeue() + '\x1e'));
        await ListenAsync(link);

        // A node ends a page's older connection when another joins, also one that joins late.
        foreach (var other in _links.FindAll(other => other != link && other.Node == link.Node && other.Hub is not null))
            Cut(other, losesSent: true);
    }

    private Task CarryToPage(Link link)
    {
        page.Deliver(link.Socket, link.ToPage.Dequeue());
        return Task.CompletedTask;
    }

    private async Task ListenAsync(Link link)
    {
        var messages = await link.Hub!.SettleAsync();
        Assert.NotNull(messages);
        messages.ForEach(link.ToPage.Enqueue);
        var crossings = messages
            .Where(message => message.TryGetProperty("target", out var target) && target.ValueEquals("cross"))
            .Sum(message => message.GetProperty("arguments")[0].EnumerateArray().Count(item => item.ValueKind == JsonValueKind.String));
        Heard.AddRange(await link.Node.TakeHeardAsync(crossings));
    }

    private void Cut(Link link, bool losesSent)
    {
        if (!page.HasClosed(link.Socket))
            page.Run($"model.sockets[{link.Socket}].onclose()");
        if (!losesSent)
            return;
        link.Hub?.Dispose();
        _links.Remove(link);
    }

    private sealed record Link(int Socket, ModelNode Node)
    {
        public Queue<string> ToHub { get; } = [];

        public Queue<JsonElement> ToPage { get; } = [];

        public RawPage? Hub { get; set; }
    }
}
