using System.Threading.Channels;

namespace ViewportHub;

/// <summary>One reader's bounded queue of events. What does not fit is missed, and counted.</summary>
internal sealed class EventListener(EventFilter filter, int capacity, Action<EventListener> remove) : IDisposable
{
    private readonly Channel<PageEvent> _queue = Channel.CreateBounded<PageEvent>(capacity);
    private long _missed;

    /// <summary>After <see cref="Dispose"/> it gives what is left, and then ends.</summary>
    public ChannelReader<PageEvent> Events => _queue.Reader;

    /// <summary>Completes when every node that can be reached has begun to pass its events on.</summary>
    public Task Ready { get; set; } = Task.CompletedTask;

    public void Offer(PageEvent pageEvent)
    {
        if (filter.Admits(pageEvent) && !_queue.Writer.TryWrite(pageEvent))
            Miss(1);
    }

    public void Miss(long count) => Interlocked.Add(ref _missed, count);

    /// <summary>How many were missed since the last call.</summary>
    public long TakeMissed() => Interlocked.Exchange(ref _missed, 0);

    public void Dispose()
    {
        remove(this);
        _queue.Writer.TryComplete();
    }
}
