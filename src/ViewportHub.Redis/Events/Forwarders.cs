using System.Runtime.InteropServices;
using System.Text.Json;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Events;

/// <summary>
/// Forwards this node's events to the listeners on other nodes. Each has a bounded queue here, so a slow Redis cannot hold up pages.
/// </summary>
internal sealed class Forwarders(NodeBus bus, Membership membership, EventFeed local)
{
    /// <summary>
    /// Batches are limited by size, since events can be large and Redis disconnects a subscriber that is a few megabytes behind.
    /// </summary>
    private const int BatchBytes = 128 * 1024;

    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, long> _versions = [];
    private readonly Dictionary<(Guid Node, long Listener), (EventListener Queue, Task Running)> _forwarders = [];

    public void Update(Guid node, Interest interest)
    {
        lock (_lock)
        {
            // This runs at each of the node's heartbeats. Waking a forwarder makes it send its total, so the node learns of lost events
            // even if no further event comes.
            foreach (var (_, forwarder) in _forwarders.Where(one => one.Key.Node == node))
                forwarder.Queue.Wake();

            if (_versions.GetValueOrDefault(node) >= interest.Version)
                return;
            _versions[node] = interest.Version;

            Stop(node, id => !interest.Listeners.ContainsKey(id));
            foreach (var (id, options) in interest.Listeners.Where(listener => !_forwarders.ContainsKey((node, listener.Key))))
            {
                var queue = local.Listen(options.Filter.WithSets(), options.Capacity);
                _forwarders[(node, id)] = (queue, ForwardAsync(node, id, queue));
            }
        }
    }

    public void Forget(Guid node)
    {
        lock (_lock)
        {
            _versions.Remove(node);
            Stop(node, _ => true);
        }
    }

    public Task FinishAsync()
    {
        lock (_lock)
        {
            foreach (var (queue, _) in _forwarders.Values)
            {
                queue.Wake();
                queue.Dispose();
            }

            return Task.WhenAll(_forwarders.Values.Select(forwarder => forwarder.Running));
        }
    }

    private void Stop(Guid node, Func<long, bool> isGone)
    {
        foreach (var key in _forwarders.Keys.Where(key => key.Node == node && isGone(key.Listener)).ToList())
        {
            _forwarders[key].Queue.Dispose();
            _forwarders.Remove(key);
        }
    }

    private async Task ForwardAsync(Guid node, long listener, EventListener queue)
    {
        var stream = Guid.NewGuid();
        var total = 0L;
        var beganLate = local.HasHadPages;
        // The first batch is sent even if it is empty, so that the new listener knows this stream before it counts as announced.
        do
        {
            if (!membership.IsAlive(node))
            {
                while (queue.TryRead(out _))
                    total++;
                continue;
            }

            List<JsonElement> events = [];
            for (var bytes = 0;
                bytes < BatchBytes && queue.TryRead(out var pageEvent);
                bytes += JsonMarshal.GetRawUtf8Value(events[^1]).Length)
            {
                events.Add(JsonSerializer.SerializeToElement(pageEvent));
            }

            total += events.Count + queue.TakeMissed();
            await bus.TellAsync(EventBatch.Topic, new EventBatch(listener, stream, total, events, beganLate), node);
        }
        while (await queue.WaitToReadAsync());
    }
}
