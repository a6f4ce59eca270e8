namespace ViewportHub.AspNetCore.Pools;

/// <summary>The members that are connected to one node, and those that lately were. The higher version is the later.</summary>
internal sealed record PoolRoster(long Version, IReadOnlyList<MemberState> Members);
