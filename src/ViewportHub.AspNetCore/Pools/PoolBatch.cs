namespace ViewportHub.AspNetCore.Pools;

/// <summary>A share's next entries. <paramref name="First"/> counts those before them, so that a repeat can be told.</summary>
internal sealed record PoolBatch(Guid Member, Guid Share, long First, IReadOnlyList<PoolEntry> Entries);
