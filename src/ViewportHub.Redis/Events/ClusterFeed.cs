using System.Collections.Concurrent;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Events;

/// <summary>
/// Gives listeners the events of every node. Nodes tell each other what their listeners want, and filter at the source, so an event that
/// nobody wants never reaches Redis. Each node repeats its interest with every heartbeat, in case a message was lost.
/// </summary>
internal sealed class ClusterFeed(NodeBus bus, Membership membership, EventFeed local) : IEventFeed
{
    private const string InterestTopic = "interest";
    private const string HelloTopic = "hello";

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<long, BatchReceiver> _receivers = [];
    private readonly Forwarders _forwarders = new(bus, membership, local);
    private long _version;

    private Interest LocalInterest
    {
        get
        {
            lock (_lock)
                return new(_version, _receivers.ToDictionary(receiver => receiver.Key, receiver => receiver.Value.Options));
        }
    }

    public void RegisterHandlers()
    {
        membership.Gone += _forwarders.Forget;
        membership.ContactLost += () =>
        {
            foreach (var receiver in _receivers.Values)
                receiver.Listener.MissUncounted();
        };
        bus.On<Interest>(InterestTopic, (node, interest) =>
        {
            _forwarders.Update(node, interest);
            return default;
        });
        bus.On<bool>(HelloTopic, async (node, _) => await bus.TellAsync(InterestTopic, LocalInterest, node));
        bus.On<EventBatch>(EventBatch.Topic, (_, batch) =>
        {
            _receivers.GetValueOrDefault(batch.Listener)?.Receive(batch);
            return default;
        });
    }

    public EventListener Listen(EventFilter filter, int capacity)
    {
        BatchReceiver receiver;
        lock (_lock)
        {
            var id = ++_version;
            var listener = local.Listen(filter, capacity, disposed: () => Remove(id));
            receiver = _receivers[id] = new(new ListenerOptions(filter, capacity), listener);
        }

        receiver.Listener.Ready = AnnounceAsync(receiver);
        return receiver.Listener;
    }

    /// <summary>Has the others say at once that they exist and what they want, rather than with their next heartbeat.</summary>
    public Task IntroduceAsync() => bus.TellAsync(HelloTopic, true);

    public Task RepeatInterestAsync() => bus.TellAsync(InterestTopic, LocalInterest);

    /// <summary>Completes when all that was waiting for other nodes has been passed on.</summary>
    public Task FinishAsync() => _forwarders.FinishAsync();

    private async Task AnnounceAsync(BatchReceiver receiver)
    {
        // With Redis away the listener hears this node alone, until a heartbeat gets through.
        Task answered = bus.AskAsync<object>(InterestTopic, LocalInterest).CountAsync().AsTask();
        await answered.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        receiver.IsAnnounced = true;
    }

    private void Remove(long id)
    {
        lock (_lock)
        {
            _receivers.TryRemove(id, out _);
            _version++;
        }
    }
}
