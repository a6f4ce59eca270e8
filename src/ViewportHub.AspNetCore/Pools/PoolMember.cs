using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Pools;

/// <summary>
/// A pool's member that is connected to this node. It holds at most one batch of each <see cref="PoolShare"/>, and counts what its stream
/// takes. The <see cref="PoolRegistry"/>'s lock guards it.
/// </summary>
internal sealed class PoolMember(string pool, EventFilter filter, PoolRegistry registry, Lock gate) : IEventReader
{
    private readonly Queue<(Guid Share, PoolEntry Entry)> _entries = [];
    private readonly Dictionary<Guid, (Guid Node, ShareProgress Progress)> _shares = [];
    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(1);
    private long _missed;
    private bool _hasMissedUncounted;

    public Guid Id { get; } = Guid.NewGuid();

    public string Pool => pool;

    public MemberStatus Status { get; private set; }

    public Task Ready { get; set; } = Task.CompletedTask;

    public MemberState State => new(Id, pool, filter, Status, _shares.ToDictionary(share => share.Key, share => share.Value.Progress));

    public void Receive(Guid node, PoolBatch batch)
    {
        if (Status != MemberStatus.Active || batch.First != _shares.GetValueOrDefault(batch.Share).Progress.Received)
            return;
        _shares[batch.Share] = (node, new(batch.First + batch.Entries.Count, batch.First));
        foreach (var entry in batch.Entries)
            _entries.Enqueue((batch.Share, entry));
        Wake();
    }

    /// <summary>Forgets how far it got with a node that has stopped, or a member that lasts would remember ever more of them.</summary>
    public void Forget(Guid node)
    {
        foreach (var (share, _) in _shares.Where(share => share.Value.Node == node))
            _shares.Remove(share);
    }

    public void MissUncounted()
    {
        Interlocked.Exchange(ref _hasMissedUncounted, true);
        Wake();
    }

    public async ValueTask<bool> WaitToReadAsync(CancellationToken cancellationToken)
    {
        // What a closed connection takes would be lost.
        cancellationToken.ThrowIfCancellationRequested();
        return await _wakeUps.Reader.WaitToReadAsync(cancellationToken) && _wakeUps.Reader.TryRead(out _);
    }

    public bool TryRead([MaybeNullWhen(false)] out PageEvent item)
    {
        lock (gate)
        {
            item = null;
            if (!_entries.TryDequeue(out var next))
                return false;
            item = next.Entry.Event;
            Interlocked.Add(ref _missed, next.Entry.Missed);
            CountTaken(next.Share);
            if (_entries.Count > 0)
                Wake();
            return item is not null;
        }
    }

    public long TakeMissed() => Interlocked.Exchange(ref _missed, 0);

    public bool TakeUncounted() => Interlocked.Exchange(ref _hasMissedUncounted, false);

    /// <summary>Ends its stream. Its pages' further events wait until <see cref="Release"/>, so that none overtakes one in hand.</summary>
    public void Leave() => Change(MemberStatus.Active, MemberStatus.Leaving);

    public void Release() => Change(MemberStatus.Leaving, MemberStatus.Left);

    public void Dispose() => Change(MemberStatus.Active, MemberStatus.Died);

    private void Wake() => _wakeUps.Writer.TryWrite(true);

    private void CountTaken(Guid share)
    {
        if (!_shares.TryGetValue(share, out var known))
            return;
        var progress = known.Progress with { Taken = known.Progress.Taken + 1 };
        _shares[share] = (known.Node, progress);
        if (progress.Taken == progress.Received)
            registry.Send(known.Node, new PoolReceipt(pool, share, progress.Taken));
    }

    private void Change(MemberStatus from, MemberStatus to)
    {
        lock (gate)
        {
            if (Status != from)
                return;
            Status = to;
            _entries.Clear();
            _wakeUps.Writer.TryComplete();
            registry.Changed(this);
        }
    }
}
