using System.Diagnostics.CodeAnalysis;
using System.Threading.Channels;
using ViewportHub.Core.Events;
using ViewportHub.Core.Handlers;

namespace ViewportHub.AspNetCore.Events;

/// <summary>
/// One reader's queue of events, up to a <see cref="QueueWeight"/> of <paramref name="capacity"/>. What does not fit is missed, and
/// counted. After <see cref="Dispose"/> it gives what is left, and then ends.
/// </summary>
internal sealed class EventListener(EventFilter filter, int capacity, Action<EventListener> remove)
    : ChannelReader<PageEvent>, IEventSink, IEventReader
{
    private static readonly (PageEvent? Event, int Weight) WakeUp = (null, 0);

    private readonly Lock _lock = new();
    private readonly Channel<(PageEvent? Event, int Weight)> _queue = Channel.CreateUnbounded<(PageEvent?, int)>();
    private PageEvent? _last;
    private long _weight;
    private long _missed;
    private bool _hasMissedUncounted;

    public Task Ready { get; set; } = Task.CompletedTask;

    public override bool CanCount => true;

    public override int Count => _queue.Reader.Count;

    public void Offer(PageEvent pageEvent)
    {
        if (filter.Admits(pageEvent) && !TryAdd(pageEvent))
            Interlocked.Increment(ref _missed);
    }

    public override bool TryRead([MaybeNullWhen(false)] out PageEvent item)
    {
        item = null;
        while (item is null && _queue.Reader.TryRead(out var entry))
        {
            Interlocked.Add(ref _weight, -entry.Weight);
            item = entry.Event;
        }

        return item is not null;
    }

    public override ValueTask<bool> WaitToReadAsync(CancellationToken cancellationToken = default) =>
        _queue.Reader.WaitToReadAsync(cancellationToken);

    /// <summary>Ends the reader's wait, though there may be no event for it.</summary>
    public void Wake()
    {
        if (Count == 0)
            _queue.Writer.TryWrite(WakeUp);
    }

    /// <summary>Counts events that were lost on their way from another node.</summary>
    public void Miss(long count)
    {
        if (count == 0)
            return;
        Interlocked.Add(ref _missed, count);
        Wake();
    }

    /// <summary>Notes that an unknown number of events may have been lost, as when nodes lose contact.</summary>
    public void MissUncounted()
    {
        Interlocked.Exchange(ref _hasMissedUncounted, true);
        Wake();
    }

    public bool TakeUncounted() => Interlocked.Exchange(ref _hasMissedUncounted, false);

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
            if (Interlocked.Read(ref _weight) >= capacity)
                return false;
            var weight = QueueWeight.For(pageEvent, _last);
            _last = pageEvent;
            Interlocked.Add(ref _weight, weight);
            return _queue.Writer.TryWrite((pageEvent, weight));
        }
    }
}
