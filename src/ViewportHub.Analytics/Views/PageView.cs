namespace ViewportHub;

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

/// <summary>News of a page view, with the texts that its ids stand for.</summary>
/// <param name="View">
/// What has happened since the last update. Each also says how it opened, so it counts even if the first was dropped.
/// </param>
/// <param name="Path">Its path.</param>
/// <param name="Media">Its media features.</param>
/// <param name="Boundaries">The term of each of its boundaries, in their order.</param>
/// <param name="IsFirst">This process had not seen the view before, though another may have.</param>
internal sealed record ViewUpdate(PageView View, Term Path, Term Media, Term[] Boundaries, bool IsFirst)
{
    /// <summary>Null for a view that is to be recorded.</summary>
    public LeftOutReason? LeftOut { get; init; }

    /// <summary>The key of its <see cref="LeftOutView"/>, if it has or gets one.</summary>
    public long LeftOutKey { get; init; }

    /// <summary>The key that it is stored under if it opened before its path had a rule. This one is only looked up.</summary>
    public long KeyBeforeRule { get; init; } = View.Key;

    /// <summary>The depth that this process last gave. If the store has another, then another process has seen more of the view.</summary>
    public int? DepthBefore { get; init; }
}
