using ViewportHub.Core.WindowEvents;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Gives one page's window events to the handlers, and supplies the clock that tells when a movement has stopped.</summary>
internal sealed class WindowEventSource(ConnectedPage page, HandlerDispatcher handlers, TimeProvider time)
{
    public const int PaceMilliseconds = 100;

    // Long enough that a late report or two do not split one movement.
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(3.5 * PaceMilliseconds);

    private readonly Lock _lock = new();
    private readonly WindowEventTracker _tracker = new();
    private readonly Dictionary<WindowEvent, ITimer> _stopTimers = [];
    private Snapshot? _snapshot;

    public void Advance(Snapshot snapshot)
    {
        lock (_lock)
        {
            var events = _tracker.Advance(_snapshot, snapshot);
            _snapshot = snapshot;
            if (events.Contains(WindowEvent.Scroll))
                PutOff(WindowEvent.ScrollStop);
            if (events.Contains(WindowEvent.Resize))
                PutOff(WindowEvent.ResizeStop);
            events.ForEach(Publish);
        }
    }

    /// <summary>Ends the movements under way, so that each start has its stop before the page goes.</summary>
    public void StopAll()
    {
        Stop(WindowEvent.ResizeStop);
        Stop(WindowEvent.ScrollStop);
    }

    private void PutOff(WindowEvent stop)
    {
        if (_stopTimers.TryGetValue(stop, out var timer))
            timer.Change(Rest, Timeout.InfiniteTimeSpan);
        else
            _stopTimers[stop] = time.CreateTimer(_ => Stop(stop), null, Rest, Timeout.InfiniteTimeSpan);
    }

    private void Stop(WindowEvent stop)
    {
        lock (_lock)
        {
            if (_stopTimers.Remove(stop, out var timer))
                timer.Dispose();
            if (_tracker.Rest(stop))
                Publish(stop);
        }
    }

    private void Publish(WindowEvent windowEvent) => handlers.Publish(new WindowEventContext(page, windowEvent, _snapshot!));
}
