using ViewportHub.Core.Handlers;

namespace ViewportHub.AspNetCore.Events;

/// <summary>Where subscribers get their events. A backplane replaces it with a feed of what happens on every node.</summary>
internal interface IEventFeed
{
    /// <summary>
    /// Queues the events that the filter admits, from now until it is disposed. <paramref name="capacity"/> is a <see cref="QueueWeight"/>.
    /// </summary>
    EventListener Listen(EventFilter filter, int capacity);
}
