namespace ViewportHub.Analytics.Views;

/// <summary>
/// All that is stored of a page view. The same shape carries what has happened to one since it was last written;
/// <see cref="Plus"/> puts the two together.
/// </summary>
/// <param name="Site">Its site's id.</param>
/// <param name="Key">The same on every node and connection, and of no use for telling which views had one page.</param>
/// <param name="Day">The UTC day on which it opened.</param>
/// <param name="Path">The id of its path's term.</param>
/// <param name="Width">The width at which it opened.</param>
/// <param name="Height">The height at which it opened.</param>
/// <param name="FontSize">The browser's default font size when it opened.</param>
/// <param name="Media">The id of the term that holds its media features as it opened.</param>
internal sealed record PageView(string Site, long Key, DateOnly Day, long Path, double Width, double Height, double FontSize, long Media)
{
    public long VisibleMilliseconds { get; init; }

    public long EngagedMilliseconds { get; init; }

    /// <summary>
    /// The deepest point in whole percent; 0 for a page that could not scroll. Null in an update that does not change it.
    /// </summary>
    public int? Depth { get; init; }

    public long? InteractiveMilliseconds { get; init; }

    public long? CompleteMilliseconds { get; init; }

    /// <summary>The boundaries that held at some time.</summary>
    public BoundaryUse[] Boundaries { get; init; } = [];

    /// <summary>How it opened stays as it was first written.</summary>
    public PageView Plus(PageView later) => this with
    {
        VisibleMilliseconds = VisibleMilliseconds + later.VisibleMilliseconds,
        EngagedMilliseconds = EngagedMilliseconds + later.EngagedMilliseconds,
        Depth = later.Depth ?? Depth,
        InteractiveMilliseconds = InteractiveMilliseconds ?? later.InteractiveMilliseconds,
        CompleteMilliseconds = CompleteMilliseconds ?? later.CompleteMilliseconds,
        Boundaries = BoundaryUse.Sum(Boundaries, later.Boundaries),
    };
}
