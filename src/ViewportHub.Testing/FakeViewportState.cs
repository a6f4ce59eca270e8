namespace ViewportHub;

/// <summary>A <see cref="ViewportState"/> for component tests, with the real tracker. Register it as a singleton of that type.</summary>
public sealed class FakeViewportState : ViewportState
{
    private readonly Tracker _tracker = new();
    private readonly BoundarySet _set;
    private RequestViewport _current;

    /// <summary>A viewport of this size, with these boundaries.</summary>
    /// <exception cref="ArgumentException">A boundary is not valid.</exception>
    public FakeViewportState(IEnumerable<Boundary> boundaries, double width = 1280, double height = 720)
    {
        Boundary[] all = [.. boundaries];
        var faults = new Faults();
        foreach (var boundary in all)
            BoundaryValidator.Validate(boundary, faults.At(boundary.Id));
        if (faults.Count > 0)
            throw new ArgumentException(faults.ToString(), nameof(boundaries));

        _set = BoundarySet.Of(all, BoundarySource.Code);
        _tracker.Advance(_set, new() { Width = width, Height = height });
        _current = Tracked();
    }

    /// <inheritdoc />
    public override RequestViewport Current => _current;

    /// <summary>Resizes the viewport. The height stays unless given.</summary>
    public void Resize(double width, double? height = null) =>
        Report(_tracker.Snapshot! with { Width = width, Height = height ?? _tracker.Snapshot.Height });

    /// <summary>Moves to exactly this state. As with a real page, components hear of it only if a boundary is crossed.</summary>
    public void Report(Snapshot snapshot)
    {
        if (_tracker.Advance(_set, snapshot).Length == 0)
            return;
        _current = Tracked();
        RaiseChanged();
    }

    private RequestViewport Tracked() => new(Site.DefaultId, ViewportSource.Page, _tracker.Snapshot!, _set, _tracker.Viewport!.Matches);
}
