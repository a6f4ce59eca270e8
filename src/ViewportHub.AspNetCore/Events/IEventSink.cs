using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Events;

/// <summary>Takes the events that it wants from the <see cref="EventFeed"/>. It is called under a page's lock, and must not wait.</summary>
internal interface IEventSink
{
    /// <summary>The events that wait in it.</summary>
    int Count { get; }

    void Offer(PageEvent pageEvent);
}
