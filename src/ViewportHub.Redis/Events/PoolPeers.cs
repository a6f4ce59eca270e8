using System.Text.Json;
using ViewportHub.AspNetCore.Pools;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Events;

/// <summary>Sends the pools' messages to other nodes. Its callers hold locks, so the work moves to another thread.</summary>
internal sealed class PoolPeers(NodeBus bus) : IPoolPeers
{
    public const string RosterTopic = "pool-roster";
    public const string BatchTopic = "pool-batch";
    public const string ReceiptTopic = "pool-receipt";

    public Task<bool> AnnounceAsync(PoolRoster roster) => Task.Run(async () =>
    {
        try
        {
            await bus.AskAsync<object>(RosterTopic, roster).CountAsync();
            return true;
        }
        catch (StoreUnavailableException)
        {
            return false;
        }
    });

    public void Send(Guid node, PoolBatch batch) => Task.Run(() => bus.TellAsync(BatchTopic, WireBatch.Of(batch), node));

    public void Send(Guid node, PoolReceipt receipt) => Task.Run(() => bus.TellAsync(ReceiptTopic, receipt, node));

    /// <summary>Each entry is read on its own, or one that this release cannot read would be sent again for ever.</summary>
    internal sealed record WireBatch(Guid Member, Guid Share, long First, IReadOnlyList<JsonElement> Entries)
    {
        public static WireBatch Of(PoolBatch batch) =>
            new(batch.Member, batch.Share, batch.First, [.. batch.Entries.Select(entry => JsonSerializer.SerializeToElement(entry))]);

        public PoolBatch Read() => new(Member, Share, First, [.. Entries.Select(ReadEntry)]);

        private static PoolEntry ReadEntry(JsonElement json)
        {
            try
            {
                return json.Deserialize<PoolEntry>();
            }
            catch (JsonException)
            {
                return new(Event: null, Missed: 1);
            }
        }
    }
}
