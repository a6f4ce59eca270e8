using ViewportHub.AspNetCore.Events;

namespace ViewportHub.AspNetCore.Pools;

/// <summary>
/// The members that are connected to this node, and a <see cref="Pool"/> for each name that has a member on any node. One lock guards all
/// of them, and nothing under it waits. This node's own members are served as those of another, but by direct calls.
/// </summary>
internal sealed class PoolRegistry(EventFeed feed, IOptions<ViewportHubOptions> options, TimeProvider time, IPoolPeers? peers = null)
{
    private static readonly Guid ThisNode = Guid.Empty;

    /// <summary>How long the roster repeats a member's end, for nodes that did not hear it the first time.</summary>
    private static readonly TimeSpan EndedTime = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, Pool> _pools = [];
    private readonly Dictionary<Guid, PoolMember> _members = [];
    private readonly List<(MemberState State, long At)> _ended = [];
    private long _version;

    public PoolRoster Roster
    {
        get
        {
            lock (_lock)
            {
                _ended.RemoveAll(ended => time.GetElapsedTime(ended.At) > EndedTime);
                return new(++_version, [.. _members.Values.Select(member => member.State), .. _ended.Select(ended => ended.State)]);
            }
        }
    }

    /// <summary>Whether any of this node's events has yet to be taken by a member.</summary>
    public bool HasWaiting
    {
        get
        {
            lock (_lock)
                return _pools.Values.Any(pool => pool.Count > 0);
        }
    }

    public PoolMember Join(string pool, EventFilter filter)
    {
        var member = new PoolMember(pool, filter, this, _lock);
        lock (_lock)
        {
            _members[member.Id] = member;
            Apply(ThisNode, member.State);
        }

        member.Ready = AnnounceAsync(member);
        return member;
    }

    /// <summary>Takes another node's list of members as the truth. One that it no longer lists has ended in an unknown state.</summary>
    public void Update(Guid node, IReadOnlyList<MemberState> members)
    {
        lock (_lock)
        {
            // Those that go on come first, so that they can inherit from those that have ended.
            foreach (var member in members.OrderBy(member => member.Status))
                Apply(node, member);
            foreach (var (name, pool) in _pools.ToList())
            {
                var gone = pool.Shares.FindAll(share => share.Node == node && members.All(member => member.Id != share.Member));
                if (gone.Count > 0)
                    Remove(name, gone, taken: null, mayHaveLost: true);
            }
        }
    }

    public void Receive(Guid node, PoolBatch batch)
    {
        lock (_lock)
            _members.GetValueOrDefault(batch.Member)?.Receive(node, batch);
    }

    public void Receive(PoolReceipt receipt)
    {
        lock (_lock)
            _pools.GetValueOrDefault(receipt.Pool)?.Shares.Find(share => share.Id == receipt.Share)?.Confirm(receipt.Taken);
    }

    public void ForEachMember(Action<PoolMember> action)
    {
        lock (_lock)
        {
            foreach (var member in _members.Values)
                action(member);
        }
    }

    /// <summary>For a member, under the lock.</summary>
    public void Changed(PoolMember member)
    {
        if (member.Status != MemberStatus.Leaving)
        {
            _members.Remove(member.Id);
            if (peers is not null)
                _ended.Add((member.State, time.GetTimestamp()));
        }

        Apply(ThisNode, member.State);
        _ = peers?.AnnounceAsync(Roster);
    }

    /// <summary>For a member, under the lock.</summary>
    public void Send(Guid node, PoolReceipt receipt)
    {
        if (node == ThisNode)
            Receive(receipt);
        else
            peers!.Send(node, receipt);
    }

    private void Send(Guid node, PoolBatch batch)
    {
        if (node == ThisNode)
            Receive(node, batch);
        else
            peers!.Send(node, batch);
    }

    private async Task AnnounceAsync(PoolMember member)
    {
        if (peers is not null && !await peers.AnnounceAsync(Roster))
            member.MissUncounted();
    }

    private void Apply(Guid node, MemberState member)
    {
        var share = _pools.GetValueOrDefault(member.Pool)?.Shares.Find(share => share.Member == member.Id);
        if (member.Status is MemberStatus.Left or MemberStatus.Died)
        {
            if (share is not null)
                Remove(member.Pool, [share], member.Progress.GetValueOrDefault(share.Id).Taken, member.Status == MemberStatus.Died);
            return;
        }

        share ??= Add(node, member);
        share.IsLeaving = member.Status == MemberStatus.Leaving;
        if (!share.IsLeaving)
            share.Reconcile(member.Progress.GetValueOrDefault(share.Id));
    }

    private PoolShare Add(Guid node, MemberState member)
    {
        if (!_pools.TryGetValue(member.Pool, out var pool))
            feed.Add(pool = _pools[member.Pool] = new(_lock));
        var share = new PoolShare(node, member, options.Value.Limits.MaxQueuedPerSubscriber, Send);
        pool.Shares.Add(share);
        return share;
    }

    private void Remove(string name, List<PoolShare> shares, long? taken, bool mayHaveLost)
    {
        var pool = _pools[name];
        foreach (var member in _members.Values.Where(member => mayHaveLost && member.Pool == name))
            member.MissUncounted();
        pool.Remove(shares, taken);
        if (pool.Shares.Count == 0)
        {
            _pools.Remove(name);
            feed.Remove(pool);
        }
    }
}
