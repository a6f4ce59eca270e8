namespace ViewportHub.Analytics.Views;

/// <summary>
/// All that is stored of a page view. The same shape carries what has happened to one since it was last written;
/// <see cref="Plus"/> puts the two together.
/// </summary>
/// <param name="Site">Its site's id.</param>
/// <param name="Key">The same on every node and connection, and of no use for telling which views had one page.</param>
/// <param name="Day">The site's day on which it opened.</param>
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

    /// <summary>How much showed with no scrolling, in percent. Null if it could not scroll, or an earlier release stored it.</summary>
    public int? Fold { get; init; }

    /// <summary>It left the top. Known only of a view that has a <see cref="Fold"/>.</summary>
    public bool WasScrolled { get; init; }

    public long? InteractiveMilliseconds { get; init; }

    public long? CompleteMilliseconds { get; init; }

    /// <summary>The boundaries that held at some time.</summary>
    public BoundaryUse[] Boundaries { get; init; } = [];

    /// <summary>Some of the other sizes and media features that it had, as when a phone was turned.</summary>
    public ViewState[] LaterStates { get; init; } = [];

    public RunningClock[] Clocks { get; init; } = [];

    /// <summary>Empty if it never finished loading, or an earlier release stored it. That does not say that it was sound.</summary>
    public LayoutCheck[] Checks { get; init; } = [];

    public Sight[] Sights { get; init; } = [];

    public ViewState Opening => new(Width, Height, Media);

    /// <summary>How it opened stays as it was first written. The update covers the time of its writer's clock, and replaces that.</summary>
    public PageView Plus(PageView later, Guid writer) => this with
    {
        VisibleMilliseconds = VisibleMilliseconds + later.VisibleMilliseconds,
        EngagedMilliseconds = EngagedMilliseconds + later.EngagedMilliseconds,
        Depth = later.Depth ?? Depth,
        Fold = later.Fold ?? Fold,
        WasScrolled = WasScrolled || later.WasScrolled,
        InteractiveMilliseconds = InteractiveMilliseconds ?? later.InteractiveMilliseconds,
        CompleteMilliseconds = CompleteMilliseconds ?? later.CompleteMilliseconds,
        Boundaries = BoundaryUse.Sum(Boundaries, later.Boundaries),
        LaterStates = StatesWith(later.LaterStates),
        Clocks = ClocksWith(later.Clocks, writer),
        Checks = AddAll(Checks, later.Checks, LayoutCheck.Add),
        Sights = AddAll(Sights, later.Sights, Sight.Add),
    };

    /// <summary>With the time that its running clocks stand for.</summary>
    public PageView AsOf(Dictionary<Guid, long> writerClocks)
    {
        var view = this;
        foreach (var clock in Clocks)
            view = view.RunOn(clock, clock.Elapsed(writerClocks));
        return view;
    }

    private static T[] AddAll<T>(T[] items, T[] more, Func<T[], T, T[]> add)
    {
        foreach (var item in more)
            items = add(items, item);
        return items;
    }

    private PageView RunOn(RunningClock clock, long elapsed) => this with
    {
        VisibleMilliseconds = VisibleMilliseconds + elapsed,
        EngagedMilliseconds = EngagedMilliseconds + (clock.IsEngaged ? elapsed : 0),
        Boundaries = Array.ConvertAll(
            Boundaries, use => clock.Holding.Contains(use.Boundary) ? use with { Milliseconds = use.Milliseconds + elapsed } : use),
        Clocks = [],
    };

    private RunningClock[] ClocksWith(RunningClock[] later, Guid writer)
    {
        var clocks = later;
        foreach (var clock in Clocks)
        {
            if (clock.Writer != writer)
                clocks = [clock, .. clocks];
        }

        return clocks;
    }

    private ViewState[] StatesWith(ViewState[] more)
    {
        if (more.Length == 0 || more.SequenceEqual(LaterStates))
            return LaterStates;
        List<ViewState> states = [.. LaterStates];
        foreach (var state in more.Where(state => state != Opening))
            ViewState.Remember(states, state);
        return [.. states];
    }
}
