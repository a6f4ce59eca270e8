namespace ViewportHub.Analytics.Views;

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

    /// <summary>The media terms of its later states.</summary>
    public Term[] LaterMedia { get; init; } = [];

    /// <summary>The terms that its checks name.</summary>
    public Term[] Causes { get; init; } = [];

    /// <summary>The term of each of its sights, in their order.</summary>
    public Term[] Targets { get; init; } = [];

    /// <summary>
    /// What the page crossed to reach the state in which this process first saw the view. That is part of the view only if another
    /// process saw it before, which only the store knows.
    /// </summary>
    public (Term Term, BoundaryUse Use)[] Arrival { get; init; } = [];

    /// <summary>The update before left a <see cref="RunningClock"/> in the store, which would run on if this one were dropped.</summary>
    public bool ReplacesClock { get; init; }

    /// <summary>How often this process had seen its site deleted when the view began.</summary>
    public int SiteDeletions { get; init; }

    /// <summary>The key of its <see cref="LeftOutView"/>, if it has or gets one.</summary>
    public long LeftOutKey { get; init; }

    /// <summary>The key that it is stored under if it opened before its path had a rule. This one is only looked up.</summary>
    public long KeyBeforeRule { get; init; } = View.Key;

    /// <summary>The depth that this process last gave. If the store has another, then another process has seen more of the view.</summary>
    public int? DepthBefore { get; init; }

    public Term MediaOf(ViewState state) => Term.Find(LaterMedia, state.Media) ?? Media;
}
