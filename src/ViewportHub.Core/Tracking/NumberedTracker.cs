using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Tracking;

/// <summary>
/// Gives one page's crossings their numbers, and keeps its tracker right when the page has been on other servers in between.
/// docs/code-map.md describes the steps by which it does that.
/// </summary>
/// <param name="tracker">The page's tracker.</param>
/// <param name="maxUnknownIds">The most ids of deleted boundaries that are taken from one step.</param>
internal sealed class NumberedTracker(Tracker tracker, int maxUnknownIds)
{
    private long _sequence;

    public bool HasTaken(Step step) => step.Sequence <= _sequence;

    /// <summary>For a step that was made with the boundaries in force.</summary>
    /// <param name="set">The boundaries in force.</param>
    /// <param name="snapshot">The page's state.</param>
    /// <param name="step">The page's step.</param>
    /// <param name="wasOffline">The page has been without a hub since the step before.</param>
    /// <param name="cause">Why the page made the step.</param>
    public Crossing[] Evaluate(BoundarySet set, Snapshot snapshot, Step step, bool wasOffline, Cause cause)
    {
        CatchUp(set, step);
        if (wasOffline)
            tracker.Resume(set, step.Holds);
        return Number(tracker.Advance(set, snapshot, step, cause), step.Sequence);
    }

    /// <summary>
    /// For a step that was made with other boundaries. It takes the page's result as it is, since another server may already have reported
    /// the same crossings.
    /// </summary>
    public Crossing[] Adopt(BoundarySet set, Snapshot snapshot, Step step)
    {
        CatchUp(set, step);
        return Number(tracker.Advance(WithPlaceholders(set, step.Holds), snapshot, step with { IsFinal = true }), step.Sequence);
    }

    /// <summary>For a client that sends no steps.</summary>
    /// <param name="set">The boundaries in force.</param>
    /// <param name="snapshot">The page's state.</param>
    /// <param name="clock">
    /// Given if the page may come from another server. The time is then used as the number, to stay above those that it had there.
    /// </param>
    /// <param name="cause">What has changed.</param>
    public Crossing[] Advance(BoundarySet set, Snapshot snapshot, TimeProvider? clock, Cause cause) =>
        tracker.Advance(set, snapshot, cause: cause) is [_, ..] crossings
            ? Number(crossings, Math.Max(_sequence + 1, clock?.GetUtcNow().ToUnixTimeMilliseconds() ?? 0))
            : [];

    // If another server took the steps in between, the page knows better than this tracker what held.
    private void CatchUp(BoundarySet set, Step step)
    {
        if (step.Sequence > _sequence + 1)
            tracker.Restore(WithPlaceholders(set, step.Told), known: step.Told, step.Told);
    }

    // Adds a placeholder for each id whose boundary was deleted, so that handlers which saw it enter also see it leave.
    private BoundarySet WithPlaceholders(BoundarySet set, IReadOnlySet<string> ids) => set.Including([.. ids
        .Where(id => set.IndexOf(id) < 0 && Names.IsValid(id))
        .Take(maxUnknownIds)
        .Select(id => tracker.Set.Find(id) ?? new(Boundary.Width(id, at: 0), BoundarySource.Page))]);

    private Crossing[] Number(Crossing[] crossings, long sequence)
    {
        _sequence = sequence;
        return Array.ConvertAll(crossings, crossing => crossing with { Sequence = sequence });
    }
}
