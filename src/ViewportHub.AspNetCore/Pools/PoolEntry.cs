using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Pools;

/// <summary>An event or, without one, the count of events that did not fit at this place.</summary>
internal readonly record struct PoolEntry(PageEvent? Event, long Missed = 0);
