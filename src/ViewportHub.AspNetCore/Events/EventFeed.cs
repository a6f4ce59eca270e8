using System.Collections.Immutable;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Events;

/// <summary>
/// Hands each event to the listeners that want it, and never waits for one. It has only this process's events, which is what webhooks need;
/// <see cref="IEventFeed"/> may have every node's. Pages publish under their lock, so each page's events stay in order.
/// </summary>
internal sealed class EventFeed(TimeProvider time) : IEventFeed
{
    private ImmutableArray<IEventSink> _listeners = [];

    public int ListenerCount => _listeners.Length;

    public bool HasHadPages { get; private set; }

    public int Queued => _listeners.Sum(listener => listener.Count);

    public EventListener Listen(EventFilter filter, int capacity) => Listen(filter, capacity, disposed: null);

    public EventListener Listen(EventFilter filter, int capacity, Action? disposed)
    {
        var listener = new EventListener(filter, capacity, gone =>
        {
            Remove(gone);
            disposed?.Invoke();
        });
        Add(listener);
        return listener;
    }

    public void Add(IEventSink listener) => ImmutableInterlocked.Update(ref _listeners, all => all.Add(listener));

    public void Remove(IEventSink listener) => ImmutableInterlocked.Update(ref _listeners, all => all.Remove(listener));

    public void Publish(PageEvent pageEvent)
    {
        foreach (var listener in _listeners)
            listener.Offer(pageEvent);
    }

    public void Crossed(ConnectedPage page, Crossing[] crossings)
    {
        if (crossings.Length == 0 || _listeners.IsEmpty)
            return;
        var shared = page.Describe(EventProtocol.Cross, time.GetUtcNow());
        foreach (var crossing in crossings)
            Publish(shared with { Crossing = crossing });
    }

    public void PresenceChanged(ConnectedPage page, bool isPresent)
    {
        HasHadPages = true;
        if (!_listeners.IsEmpty)
            Publish(page.Describe(isPresent ? EventProtocol.Connected : EventProtocol.Disconnected, time.GetUtcNow()));
    }
}
