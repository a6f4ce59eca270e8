using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub;

/// <summary>A <see cref="ViewportState"/> for component tests, with the real tracker. Register it as a singleton of that type.</summary>
public sealed class FakeViewportState : ViewportState
{
    private readonly Tracker _tracker = new();
    private readonly BoundarySet _set;
    private RequestViewport _current;

    /// <summary>A viewport of this size, with these boundaries.</summary>
    /// <exception cref="ArgumentException">The boundaries would stop an app's start.</exception>
    public FakeViewportState(
        IEnumerable<Boundary> boundaries, double width = FakePageOptions.DefaultWidth, double height = FakePageOptions.DefaultHeight)
    {
        var site = new DeclaredSite();
        var faults = new Faults();
        site.FromCode.AddRange(boundaries);
        site.Validate(Site.DefaultId, new(), hasCommonSecret: false, faults);
        if (faults.Count > 0)
            throw new ArgumentException(faults.ToString(), nameof(boundaries));

        _set = BoundarySet.Of(site.FromCode, BoundarySource.Code);
        _tracker.Advance(_set, new() { Width = width, Height = height });
        _current = Tracked();
    }

    /// <inheritdoc />
    public override RequestViewport Current => _current;

    /// <summary>Resizes the viewport. The height stays unless given.</summary>
    public void Resize(double width, double? height = null) =>
        Report(_tracker.Snapshot! with { Width = width, Height = height ?? _tracker.Snapshot.Height });

    /// <summary>Moves to exactly this state. As with a real page, only a crossing raises <c>Changed</c>; watches hear the rest.</summary>
    public void Report(Snapshot snapshot)
    {
        var before = Latest;
        var hasCrossed = _tracker.Advance(_set, snapshot).Length > 0;
        if (hasCrossed)
            _current = Tracked();
        Announce(before, snapshot, hasCrossed);
    }

    private RequestViewport Tracked() => new(Site.DefaultId, ViewportSource.Page, _tracker.Snapshot!, _set, _tracker.Viewport!.Matches);
}
