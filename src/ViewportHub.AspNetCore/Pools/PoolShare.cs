using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Events;
using ViewportHub.Core.Handlers;

namespace ViewportHub.AspNetCore.Pools;

/// <summary>
/// This node's events for one member, which may be on any node. They go out a batch at a time, and stay here until the member has taken
/// them, so that the rest can go to another member when this one ends.
/// </summary>
internal sealed class PoolShare(Guid node, MemberState member, int capacity, Action<Guid, PoolBatch> send)
{
    /// <summary>It bounds both a message between nodes, and what is in doubt when the member's node dies.</summary>
    private const int MaxBatchWeight = 100;

    private readonly Queue<(PoolEntry Entry, int Weight)> _entries = [];
    private PageEvent? _last;
    private long _weight;
    private long _missed;
    private long _sent;

    public Guid Id { get; } = Guid.NewGuid();

    public Guid Node => node;

    public Guid Member { get; } = member.Id;

    public EventFilter Filter { get; } = member.Filter.WithSets();

    public bool IsLeaving { get; set; }

    public PinnedPages Pages { get; } = new();

    /// <summary>How many entries the member is known to have taken.</summary>
    public long Taken { get; private set; }

    public int Count => _entries.Count;

    public void Add(PageEvent pageEvent)
    {
        if (_weight >= capacity)
        {
            _missed++;
            return;
        }

        Pages.Pin(pageEvent.Page, Taken + Count + 1);
        var weight = QueueWeight.For(pageEvent, _last);
        _last = pageEvent;
        Append(new(pageEvent), weight);
    }

    public void Miss(long count)
    {
        _missed += count;
        SendNext();
    }

    public void Confirm(long taken)
    {
        Discard(taken);
        SendNext();
    }

    /// <summary>Makes up for a lost receipt or a lost batch.</summary>
    public void Reconcile(ShareProgress progress)
    {
        if (progress.Received < _sent && Taken < _sent)
            SendUnconfirmed();
        Confirm(progress.Taken);
    }

    /// <summary>
    /// Gives what the member never got. If its node did not say how much it took, the batch under way is given up, so that no event is
    /// handled twice.
    /// </summary>
    public IEnumerable<PoolEntry> End(long? taken)
    {
        Discard(taken ?? _sent);
        return _entries.Select(one => one.Entry).Append(new(null, _missed));
    }

    private void Append(PoolEntry entry, int weight)
    {
        _entries.Enqueue((entry, weight));
        _weight += weight;
        SendNext();
    }

    private void Discard(long upTo)
    {
        for (; Taken < upTo; Taken++)
            _weight -= _entries.Dequeue().Weight;
    }

    private void SendNext()
    {
        if (Taken < _sent)
            return;
        if (_missed > 0)
            _entries.Enqueue((new(null, Interlocked.Exchange(ref _missed, 0)), 0));

        // On the wire, events share nothing, so each counts in full.
        var weight = 0;
        foreach (var (entry, _) in _entries.TakeWhile(_ => weight < MaxBatchWeight))
        {
            weight += entry.Event is { } pageEvent ? QueueWeight.For(pageEvent, previous: null) : 1;
            _sent++;
        }

        if (Taken < _sent)
            SendUnconfirmed();
    }

    private void SendUnconfirmed() =>
        send(node, new(Member, Id, Taken, [.. _entries.Take((int)(_sent - Taken)).Select(one => one.Entry)]));
}
