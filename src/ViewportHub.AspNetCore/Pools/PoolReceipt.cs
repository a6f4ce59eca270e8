namespace ViewportHub.AspNetCore.Pools;

/// <summary>The member has taken a whole batch, and is ready for the next.</summary>
internal sealed record PoolReceipt(string Pool, Guid Share, long Taken);
