namespace ViewportHub;

/// <summary>Where subscribers get their events. A backplane replaces it with a feed of what happens on every node.</summary>
internal interface IEventFeed
{
    /// <summary>
    /// Queues, from now until it is disposed, as many of the events that the filter admits as fit into <paramref name="capacity"/> places.
    /// </summary>
    EventListener Listen(EventFilter filter, int capacity);
}
