using ViewportHub.Core.WindowEvents;
using static ViewportHub.WindowEvent;

namespace ViewportHub.Tests;

public sealed class WindowEventTrackerTests
{
    private readonly WindowEventTracker _tracker = new();
    private Snapshot _now = new() { Width = 1000, Height = 700, ScrollHeight = 3000 };

    private List<WindowEvent> Move(Snapshot next) => _tracker.Advance(_now, _now = next);

    [Fact]
    public void Scrolling_starts_once_has_a_direction_reaches_the_ends_and_stops_once()
    {
        Assert.Equal([ScrollStart, Scroll, ScrollDown], Move(_now with { ScrollTop = 100 }));
        Assert.Equal([Scroll, ScrollDown, ScrollBottom], Move(_now with { ScrollTop = 2299.2 }));
        Assert.Equal([Scroll, ScrollDown], Move(_now with { ScrollTop = 2300 }));
        Assert.Empty(Move(_now with { ScrollTop = 2380 }));
        Assert.Equal((true, false), (_tracker.Rest(ScrollStop), _tracker.Rest(ScrollStop)));
        Assert.Equal([ScrollStart, Scroll, ScrollUp, ScrollTop], Move(_now with { ScrollTop = 0 }));
    }

    [Fact]
    public void Resizing_tells_of_a_new_orientation_and_a_new_content_height()
    {
        Assert.Equal([ResizeStart, Resize], Move(_now with { Width = 900 }));
        Assert.Equal([Resize, OrientationChange, ScrollHeightChange], Move(_now with { Width = 400, ScrollHeight = 6000 }));
        Assert.Equal((false, true), (_tracker.Rest(ScrollStop), _tracker.Rest(ResizeStop)));
    }

    [Fact]
    public void Visibility_changes_both_ways()
    {
        Assert.Equal([VisibilityChange, Hide], Move(_now with { Visible = false }));
        Assert.Equal([VisibilityChange, Show], Move(_now with { Visible = true }));
    }

    [Fact]
    public void A_page_that_connects_late_still_tells_each_load_state_once()
    {
        Assert.Equal([Load, LoadInteractive, Load, LoadComplete], _tracker.Advance(null, _now));
        Assert.Empty(Move(_now));
    }

    [Fact]
    public void A_routers_jump_to_the_top_is_no_scrolling()
    {
        Move(_now with { ScrollTop = 500 });

        Assert.Empty(Move(_now with { Path = "/next", ScrollTop = 0 }));
    }
}
