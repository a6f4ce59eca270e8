namespace ViewportHub.Core.WindowEvents;

/// <summary>Derives one page's window events. It has no clock: its owner says when a movement has come to rest.</summary>
internal sealed class WindowEventTracker
{
    private bool _scrolling;
    private bool _resizing;

    /// <summary>Scroll and resize events need the steps of a movement, which pages send only at a faster pace.</summary>
    public static bool NeedsFastPace(WindowEvent windowEvent) => windowEvent <= WindowEvent.ResizeStop;

    /// <summary>With no snapshot <paramref name="before"/>, the page has just opened, and only its loading counts.</summary>
    public List<WindowEvent> Advance(Snapshot? before, Snapshot after)
    {
        List<WindowEvent> events = [];
        if (before is not null)
        {
            AddResize(before, after, events);
            // A router's jump to the top of the next page view is not the reader's doing.
            if (before.Path == after.Path)
                AddScroll(before, after, events);
            if (before.Visible != after.Visible)
                events.AddRange(WindowEvent.VisibilityChange, after.Visible ? WindowEvent.Show : WindowEvent.Hide);
        }

        // A page often connects late. Each state that it passed before then is told all the same.
        for (var state = (before?.Loaded ?? LoadState.Loading) + 1; state <= after.Loaded; state++)
            events.AddRange(WindowEvent.Load, state == LoadState.Interactive ? WindowEvent.LoadInteractive : WindowEvent.LoadComplete);
        return events;
    }

    /// <summary>Ends the scroll or resize that this stop event belongs to. False if none was under way.</summary>
    public bool Rest(WindowEvent stop)
    {
        ref var moving = ref stop == WindowEvent.ScrollStop ? ref _scrolling : ref _resizing;
        var wasMoving = moving;
        moving = false;
        return wasMoving;
    }

    private void AddScroll(Snapshot before, Snapshot after, List<WindowEvent> events)
    {
        var (from, to) = (before.ClampedScrollTop, after.ClampedScrollTop);
        if (from == to)
            return;
        if (!_scrolling)
            events.Add(WindowEvent.ScrollStart);
        _scrolling = true;

        events.AddRange(WindowEvent.Scroll, to > from ? WindowEvent.ScrollDown : WindowEvent.ScrollUp);
        if (to == 0)
            events.Add(WindowEvent.ScrollTop);
        if (after.ScrollPercent == 100 && to > from && (before.ScrollPercent < 100 || before.ScrollHeight != after.ScrollHeight))
            events.Add(WindowEvent.ScrollBottom);
    }

    private void AddResize(Snapshot before, Snapshot after, List<WindowEvent> events)
    {
        if (before.Width == after.Width && before.Height == after.Height)
            return;
        if (!_resizing)
            events.Add(WindowEvent.ResizeStart);
        _resizing = true;

        events.Add(WindowEvent.Resize);
        if (before.Orientation != after.Orientation)
            events.Add(WindowEvent.OrientationChange);
        if (before.ScrollHeight != after.ScrollHeight)
            events.Add(WindowEvent.ScrollHeightChange);
    }
}
