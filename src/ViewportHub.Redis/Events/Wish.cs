using ViewportHub.AspNetCore.Events;

namespace ViewportHub.Redis.Events;

internal sealed record Wish(EventFilter Filter, int Capacity);
