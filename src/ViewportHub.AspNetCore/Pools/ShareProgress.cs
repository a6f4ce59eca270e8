namespace ViewportHub.AspNetCore.Pools;

/// <summary>How many of a share's entries have reached the member's node, and how many of those were written to the member.</summary>
internal readonly record struct ShareProgress(long Received, long Taken);
