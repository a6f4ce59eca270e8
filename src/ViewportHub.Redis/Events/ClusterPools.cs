using ViewportHub.AspNetCore.Pools;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Events;

/// <summary>
/// Tells this node's pools what the other nodes say. Each node repeats its roster with every heartbeat, which makes up for lost messages.
/// </summary>
internal sealed class ClusterPools(NodeBus bus, Membership membership, PoolRegistry pools, TimeProvider time)
{
    private const string HelloTopic = "pool-hello";
    private const string AbandonedTopic = "pool-abandoned";

    private static readonly TimeSpan FinishInterval = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan FinishTimeout = TimeSpan.FromSeconds(1.5);

    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, long> _versions = [];
    private readonly HashSet<Guid> _silent = [];

    public void RegisterHandlers()
    {
        membership.Gone += Forget;
        membership.ContactLost += GiveUpSilentNodes;
        On<PoolRoster>(PoolPeers.RosterTopic, Update);
        On<PoolPeers.WireBatch>(PoolPeers.BatchTopic, (node, batch) => pools.Receive(node, batch.Read()));
        On<PoolReceipt>(PoolPeers.ReceiptTopic, (_, receipt) => pools.Receive(receipt));
        On<bool>(AbandonedTopic, (_, _) => WarnMembers());
        bus.On<bool>(HelloTopic, async (node, _) => await bus.TellAsync(PoolPeers.RosterTopic, pools.Roster, node));
    }

    /// <summary>Has the others name their members at once, rather than with their next heartbeat.</summary>
    public Task IntroduceAsync() => bus.TellAsync(HelloTopic, true);

    public Task RepeatRosterAsync() => bus.TellAsync(PoolPeers.RosterTopic, pools.Roster);

    /// <summary>Says how this node's members ended, and waits for other nodes' members to take its last events.</summary>
    public async Task FinishAsync()
    {
        var startedAt = time.GetTimestamp();
        if (!await bus.TellAsync(PoolPeers.RosterTopic, pools.Roster))
            return;
        while (pools.HasWaiting && time.GetElapsedTime(startedAt) < FinishTimeout)
            await Task.Delay(FinishInterval, time);
        if (pools.HasWaiting)
            await bus.TellAsync(AbandonedTopic, true);
        // It is repeated for a member whose connection was still closing.
        await RepeatRosterAsync();
    }

    private void On<T>(string topic, Action<Guid, T> handle) => bus.On<T>(topic, (node, body) =>
    {
        handle(node, body);
        return default;
    });

    private void WarnMembers() => pools.ForEachMember(member => member.MissUncounted());

    private void Update(Guid node, PoolRoster roster)
    {
        lock (_lock)
        {
            if (_versions.GetValueOrDefault(node) >= roster.Version)
                return;
            _versions[node] = roster.Version;
            // While it was away, it knew nothing of members that joined.
            if (_silent.Remove(node))
                WarnMembers();
            pools.Update(node, roster.Members);
        }
    }

    private void GiveUpSilentNodes()
    {
        lock (_lock)
        {
            WarnMembers();
            foreach (var node in _versions.Keys.Where(node => !membership.IsAlive(node) && _silent.Add(node)))
                pools.Update(node, []);
        }
    }

    private void Forget(Guid node)
    {
        lock (_lock)
        {
            _versions.Remove(node);
            pools.Update(node, []);
            // A silent node may come back and repeat a batch, which only the members' counts can tell.
            if (!_silent.Remove(node))
                pools.ForEachMember(member => member.Forget(node));
        }
    }
}
