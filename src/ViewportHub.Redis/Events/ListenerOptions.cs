using ViewportHub.AspNetCore.Events;

namespace ViewportHub.Redis.Events;

/// <summary>What another node needs in order to forward events to one listener: its filter, and the size of its queue.</summary>
internal sealed record ListenerOptions(EventFilter Filter, int Capacity);
