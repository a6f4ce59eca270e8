using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;

namespace ViewportHub;

/// <summary>
/// One reader's queue of events, with <paramref name="capacity"/> <see cref="QueuePlaces"/>. What does not fit is missed, and
/// counted. After <see cref="Dispose"/> it gives what is left, and then ends.
/// </summary>
internal sealed class EventListener(EventFilter filter, int capacity, Action<EventListener> remove) : ChannelReader<PageEvent>, IDisposable
{
    private readonly Lock _lock = new();
    private readonly Channel<(PageEvent Event, int Places)> _queue = Channel.CreateUnbounded<(PageEvent, int)>();
    private PageEvent? _last;
    private long _places;
    private long _missed;

    /// <summary>Completes when every node that can be reached has begun to pass its events on.</summary>
    public Task Ready { get; set; } = Task.CompletedTask;

    public override bool CanCount => true;

    public override int Count => _queue.Reader.Count;

    public void Offer(PageEvent pageEvent)
    {
        if (filter.Admits(pageEvent) && !TryAdd(pageEvent))
            Miss(1);
    }

    public override bool TryRead([MaybeNullWhen(false)] out PageEvent item)
    {
        var isThere = _queue.Reader.TryRead(out var entry);
        Interlocked.Add(ref _places, -entry.Places);
        item = entry.Event;
        return isThere;
    }

    public override ValueTask<bool> WaitToReadAsync(CancellationToken cancellationToken = default) => _queue.Reader.WaitToReadAsync(cancellationToken);

    public void Miss(long count) => Interlocked.Add(ref _missed, count);

    /// <summary>How many were missed since the last call.</summary>
    public long TakeMissed() => Interlocked.Exchange(ref _missed, 0);

    public void Dispose()
    {
        remove(this);
        _queue.Writer.TryComplete();
    }

    private bool TryAdd(PageEvent pageEvent)
    {
        lock (_lock)
        {
            if (Interlocked.Read(ref _places) >= capacity)
                return false;
            var places = QueuePlaces.For(pageEvent, _last);
            _last = pageEvent;
            Interlocked.Add(ref _places, places);
            return _queue.Writer.TryWrite((pageEvent, places));
        }
    }
}
