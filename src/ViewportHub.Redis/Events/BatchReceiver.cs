using System.Text.Json;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Events;

namespace ViewportHub.Redis.Events;

/// <summary>Puts the events that other nodes send for one listener into its queue, and tells it of those that were lost.</summary>
internal sealed class BatchReceiver(ListenerOptions options, EventListener listener)
{
    private readonly Dictionary<Guid, long> _totalByStream = [];

    public ListenerOptions Options => options;

    public EventListener Listener => listener;

    /// <summary>The other nodes have been asked to forward events. A stream that begins after that may have skipped some.</summary>
    public bool IsAnnounced { get; set; }

    public void Receive(EventBatch batch)
    {
        var isNewStream = !_totalByStream.TryGetValue(batch.Stream, out var previousTotal);
        if (isNewStream && batch.BeganLate && IsAnnounced)
            listener.MissUncounted();
        listener.Miss(batch.Total - batch.Events.Count - previousTotal);
        _totalByStream[batch.Stream] = batch.Total;
        foreach (var json in batch.Events)
            listener.Offer(json.Deserialize<PageEvent>()!);
    }
}
