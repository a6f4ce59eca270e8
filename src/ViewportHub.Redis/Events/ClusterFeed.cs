using System.Collections.Concurrent;
using System.Text.Json;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Events;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Redis.Events;

/// <summary>
/// Gives listeners the events of every node. Nodes tell each other what their listeners want, and filter at the source, so an
/// event that nobody wants never reaches Redis. Each says so again with every heartbeat, which mends whatever was lost.
/// </summary>
internal sealed class ClusterFeed(NodeBus bus, Roster roster, EventFeed local) : IEventFeed
{
    private const string InterestTopic = "interest";
    private const string HelloTopic = "hello";

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<long, Inlet> _inlets = [];
    private readonly Forwarders _forwarders = new(bus, roster, local);
    private long _version;

    private Interest OwnInterest
    {
        get
        {
            lock (_lock)
                return new(_version, _inlets.ToDictionary(inlet => inlet.Key, inlet => inlet.Value.Wish));
        }
    }

    public void AnswerOthers()
    {
        roster.Gone += _forwarders.Forget;
        roster.ContactLost += () =>
        {
            foreach (var inlet in _inlets.Values)
                inlet.Listener.MissUncounted();
        };
        bus.On<Interest>(InterestTopic, (node, interest) =>
        {
            _forwarders.Follow(node, interest);
            return default;
        });
        bus.On<bool>(HelloTopic, async (node, _) => await bus.TellAsync(InterestTopic, OwnInterest, node));
        bus.On<EventBatch>(EventBatch.Topic, (_, batch) =>
        {
            _inlets.GetValueOrDefault(batch.Listener)?.Receive(batch);
            return default;
        });
    }

    public EventListener Listen(EventFilter filter, int capacity)
    {
        Inlet inlet;
        lock (_lock)
        {
            var id = ++_version;
            inlet = _inlets[id] = new(new(filter, capacity), local.Listen(filter, capacity, disposed: () => Remove(id)));
        }

        inlet.Listener.Ready = AnnounceAsync(inlet);
        return inlet.Listener;
    }

    /// <summary>Has the others say at once that they exist and what they want, rather than with their next heartbeat.</summary>
    public Task IntroduceAsync() => bus.TellAsync(HelloTopic, true);

    public Task RepeatInterestAsync() => bus.TellAsync(InterestTopic, OwnInterest);

    /// <summary>Completes when all that was waiting for other nodes has been passed on.</summary>
    public Task FinishAsync() => _forwarders.FinishAsync();

    private async Task AnnounceAsync(Inlet inlet)
    {
        // With Redis away the listener hears this node alone, until a heartbeat gets through.
        Task answered = bus.AskAsync<object>(InterestTopic, OwnInterest).CountAsync().AsTask();
        await answered.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        inlet.IsAnnounced = true;
    }

    private void Remove(long id)
    {
        lock (_lock)
        {
            _inlets.TryRemove(id, out _);
            _version++;
        }
    }

    /// <summary>Where other nodes' events join a listener's queue.</summary>
    private sealed class Inlet(Wish wish, EventListener listener)
    {
        private readonly Dictionary<Guid, long> _totals = [];

        public Wish Wish => wish;

        public EventListener Listener => listener;

        /// <summary>From then on the listener counts on hearing everything.</summary>
        public bool IsAnnounced { get; set; }

        public void Receive(EventBatch batch)
        {
            if (!_totals.TryGetValue(batch.Stream, out var before) && batch.BeganLate && IsAnnounced)
                listener.MissUncounted();
            listener.Miss(batch.Total - batch.Events.Count - before);
            _totals[batch.Stream] = batch.Total;
            foreach (var json in batch.Events)
                listener.Offer(json.Deserialize<PageEvent>()!);
        }
    }
}
