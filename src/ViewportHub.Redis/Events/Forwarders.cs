using System.Runtime.InteropServices;
using System.Text.Json;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Events;

/// <summary>Stands in on this node for each listener of the others. A slow Redis fills only these bounded queues.</summary>
internal sealed class Forwarders(NodeBus bus, Roster roster, EventFeed local)
{
    /// <summary>Pages decide how large an event is, and Redis cuts off a node for which a few megabytes wait.</summary>
    private const int BatchBytes = 128 * 1024;

    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, long> _versions = [];
    private readonly Dictionary<(Guid Node, long Listener), (EventListener Queue, Task Running)> _forwarders = [];

    public void Follow(Guid node, Interest interest)
    {
        lock (_lock)
        {
            // A node repeats its interest with each heartbeat. The totals that go back show it what was lost, also if no event follows.
            foreach (var (_, forwarder) in _forwarders.Where(one => one.Key.Node == node))
                forwarder.Queue.Wake();

            if (_versions.GetValueOrDefault(node) >= interest.Version)
                return;
            _versions[node] = interest.Version;

            Stop(node, id => !interest.Listeners.ContainsKey(id));
            foreach (var (id, wish) in interest.Listeners.Where(listener => !_forwarders.ContainsKey((node, listener.Key))))
            {
                var queue = local.Listen(WithSets(wish.Filter), wish.Capacity);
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

    // JSON gives lists, and these are searched on the way from a snapshot to its crossings.
    private static EventFilter WithSets(EventFilter filter) => filter with
    {
        Scope = new()
        {
            Sites = filter.Scope.Sites?.ToHashSet(),
            Ids = filter.Scope.Ids?.ToHashSet(),
            Groups = filter.Scope.Groups?.ToHashSet(),
        },
    };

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
        var (stream, total, beganLate) = (Guid.NewGuid(), 0L, local.HasHadPages);
        // The first batch leaves at once, ahead of the answer that a new listener waits for.
        do
        {
            if (!roster.IsAlive(node))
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
