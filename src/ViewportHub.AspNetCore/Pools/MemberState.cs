using ViewportHub.AspNetCore.Events;

namespace ViewportHub.AspNetCore.Pools;

/// <summary>One member. <paramref name="Progress"/> is by the id of each <see cref="PoolShare"/> that has sent it anything.</summary>
internal sealed record MemberState(Guid Id, string Pool, EventFilter Filter, MemberStatus Status, Dictionary<Guid, ShareProgress> Progress);
