namespace ViewportHub.AspNetCore.Pools;

/// <summary>The other nodes of a cluster. No call waits, and any message may be lost, repeated or overtaken.</summary>
internal interface IPoolPeers
{
    /// <summary>Completes when the nodes that can be reached have it. False if none can be.</summary>
    Task<bool> AnnounceAsync(PoolRoster roster);

    void Send(Guid node, PoolBatch batch);

    void Send(Guid node, PoolReceipt receipt);
}
