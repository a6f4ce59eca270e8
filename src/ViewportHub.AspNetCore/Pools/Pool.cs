using System.Security.Cryptography;
using System.Text;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Pools;

/// <summary>
/// Deals this node's events out among one pool's members. Only the page's own node decides where an event goes, so no two members get it,
/// even while nodes disagree about who the members are. The <see cref="PoolRegistry"/>'s lock guards it.
/// </summary>
internal sealed class Pool(Lock gate) : IEventSink
{
    /// <summary>How long a disconnected page keeps its member, in case it comes back while that still works on its events.</summary>
    private static readonly TimeSpan PinTime = TimeSpan.FromMinutes(1);

    private DateTimeOffset _sweptAt;

    public List<PoolShare> Shares { get; } = [];

    public int Count
    {
        get
        {
            lock (gate)
                return Shares.Sum(share => share.Count);
        }
    }

    public void Offer(PageEvent pageEvent)
    {
        lock (gate)
        {
            ShareFor(pageEvent)?.Add(pageEvent);
            if (pageEvent.Type is EventProtocol.Connected or EventProtocol.Disconnected)
                NotePresence(pageEvent);
        }
    }

    /// <summary>Passes on what the members never got. That goes ahead of their pages' next events, which wait for the lock.</summary>
    public void Remove(List<PoolShare> ended, long? taken)
    {
        Shares.RemoveAll(ended.Contains);
        foreach (var share in ended)
            PassOn(share, taken);
    }

    private void PassOn(PoolShare share, long? taken)
    {
        foreach (var (pageEvent, missed) in share.End(taken))
        {
            if (pageEvent is null)
            {
                Shares.MinBy(other => other.IsLeaving)?.Miss(missed);
            }
            else if (ShareFor(pageEvent) is { } heir)
            {
                heir.Add(pageEvent);
                heir.Pages.SetDisconnected(pageEvent.Page, share.Pages.DisconnectedAt(pageEvent.Page));
            }
        }
    }

    /// <summary>Rendezvous hashing: every node picks the same member for a page, so one that reconnects elsewhere keeps it.</summary>
    private static long Rank(PoolShare share, string page) =>
        BitConverter.ToInt64(SHA256.HashData(Encoding.UTF8.GetBytes($"{share.Member:N}{page}")));

    // Filters differ while a new release of a worker replaces the old, and then an event goes to a member that wants it.
    private PoolShare? ShareFor(PageEvent pageEvent) =>
        Shares.Find(share => share.Pages.Contains(pageEvent.Page) && share.Filter.Admits(pageEvent))
        ?? Shares.Where(share => share.Filter.Admits(pageEvent)).MinBy(share => (share.IsLeaving, Rank(share, pageEvent.Page)));

    private void NotePresence(PageEvent presence)
    {
        var now = presence.Timestamp;
        foreach (var share in Shares)
            share.Pages.SetDisconnected(presence.Page, presence.Type == EventProtocol.Disconnected ? now : null);

        if (now - _sweptAt < PinTime)
            return;
        _sweptAt = now;
        foreach (var share in Shares)
            share.Pages.Forget(now - PinTime, share.Taken);
    }
}
