using ViewportHub.Core.Snapshots;

namespace ViewportHub.Core.Tracking;

/// <summary>
/// Turns one page's snapshots into crossings. It is pure: no clock, no I/O, no lock. The page's own check in
/// client-js/src/page/check.ts does the same, and both must pass tests/vectors/crossings.json.
/// </summary>
internal sealed class Tracker
{
    private const int MaxStackItems = 1024;

    private BoundarySet _set = BoundarySet.Empty;
    private Marks[] _marks = [];
    private QuietZone _quiet;
    private HashSet<string>? _heldWhileOffline;

    [Flags]
    private enum Marks : byte
    {
        None = 0,
        Evaluated = 1,
        Holds = 2,
    }

    public Snapshot? Snapshot { get; private set; }

    public BoundarySet Set => _set;

    /// <summary>What holds now. Null before the first snapshot.</summary>
    public Viewport? Viewport =>
        Snapshot is null ? null : new(Snapshot, _set, Array.ConvertAll(_marks, marks => marks.HasFlag(Marks.Holds)));

    /// <summary>What holds for a page that opens in this state.</summary>
    public static Viewport Evaluate(BoundarySet set, Snapshot snapshot)
    {
        var tracker = new Tracker();
        tracker.Advance(set, snapshot);
        return tracker.Viewport!;
    }

    /// <summary>Replaces this tracker's state with that of the page's previous tracker, such as one on another server.</summary>
    /// <param name="set">The boundaries in force.</param>
    /// <param name="known">The ids that the other had evaluated.</param>
    /// <param name="told">The ids that it said hold.</param>
    public void Restore(BoundarySet set, IReadOnlySet<string> known, IReadOnlySet<string> told)
    {
        _set = set;
        _marks = [.. set.Boundaries.Select(boundary =>
            !known.Contains(boundary.Id) ? Marks.None : told.Contains(boundary.Id) ? Marks.Evaluated | Marks.Holds : Marks.Evaluated)];
    }

    /// <summary>
    /// Takes what holds from a page that was offline, since only the page saw the milestones and hysteresis of that time.
    /// </summary>
    public void Resume(BoundarySet set, IReadOnlySet<string> holds) =>
        // Unknown ids are dropped, since a client could leave them in memory by never sending its next snapshot.
        _heldWhileOffline = holds.Where(id => set.IndexOf(id) >= 0).ToHashSet();

    /// <summary>Takes a snapshot without evaluating it. A page that numbers its steps sends one whenever it may have crossed.</summary>
    public void Follow(Snapshot snapshot) => Snapshot = snapshot;

    /// <summary>
    /// Moves on to a new snapshot, a new set or both. Gives the leaves, then the enters, each in the order in which they were passed.
    /// A <paramref name="step"/> says what only the page can know: its browser's answers to media queries, and what has started afresh.
    /// </summary>
    public Crossing[] Advance(BoundarySet set, Snapshot snapshot, Step? step = null, Cause cause = Cause.Report)
    {
        Crossing[] crossings = [];
        var mustEvaluate = set != _set || step is not null || _heldWhileOffline is not null;
        if (mustEvaluate || !_quiet.Contains(snapshot) || ARequestedValueMayHaveCrossed(snapshot))
        {
            var before = set.Count <= MaxStackItems ? stackalloc Marks[set.Count] : new Marks[set.Count];
            var next = set.Count <= MaxStackItems ? stackalloc Marks[set.Count] : new Marks[set.Count];
            for (var index = 0; index < set.Count; index++)
                before[index] = MarksBefore(set, index, snapshot, step);
            if (step is { IsFinal: true })
                Adopt(set, step, next);
            else
                Decide(set, snapshot, step, cause, before, next);
            crossings = Compare(set, snapshot, before, next);

            if (_marks.Length != next.Length)
                _marks = new Marks[next.Length];
            next.CopyTo(_marks);
            _set = set;
            _heldWhileOffline = null;
        }

        Snapshot = snapshot;
        return crossings;
    }

    private bool ARequestedValueMayHaveCrossed(Snapshot snapshot)
    {
        if (HaveSameRequestedValues(snapshot, Snapshot!))
            return false;
        foreach (var boundary in _set.OnRequest)
        {
            if (MayDiffer(boundary.Condition, held: false) || MayDiffer(boundary.Condition, held: true))
                return true;
        }

        return false;

        bool MayDiffer(Condition condition, bool held) =>
            condition.IsMet(snapshot, held) is not { } isMet || isMet != condition.IsMet(Snapshot!, held);
    }

    // A report that leaves a table out keeps the same dictionary.
    private static bool HaveSameRequestedValues(Snapshot a, Snapshot b) =>
        ReferenceEquals(a.Elements, b.Elements) && ReferenceEquals(a.InView, b.InView) && ReferenceEquals(a.SeenFor, b.SeenFor)
        && a.IdleFor == b.IdleFor && a.GivenOverflow == b.GivenOverflow;

    private static void Adopt(BoundarySet set, Step step, Span<Marks> next)
    {
        for (var index = 0; index < set.Count; index++)
            next[index] = step.Holds.Contains(set[index].Id) ? Marks.Evaluated | Marks.Holds : Marks.Evaluated;
    }

    private void Decide(BoundarySet set, Snapshot snapshot, Step? step, Cause cause, ReadOnlySpan<Marks> before, Span<Marks> next)
    {
        var groupIsTaken = set.GroupCount <= MaxStackItems ? stackalloc bool[set.GroupCount] : new bool[set.GroupCount];
        _quiet = new(snapshot);

        // Those that already hold go first, so that one kept by hysteresis stays its group's member.
        foreach (var held in (ReadOnlySpan<bool>)[true, false])
        {
            for (var index = 0; index < set.Count; index++)
            {
                var boundary = set[index];
                var heldBefore = _heldWhileOffline?.Contains(boundary.Id) ?? before[index].HasFlag(Marks.Holds);
                if (held != heldBefore || !boundary.AppliesTo(snapshot.Path))
                    continue;

                boundary.Condition.Narrow(ref _quiet, snapshot);
                var isMet = IsMet(boundary, snapshot, step, held);
                next[index] = isMet is null ? before[index] & Marks.Evaluated : Marks.Evaluated;

                // An unknown result keeps a boundary holding after an edit, since the page has yet to measure a newly named element.
                // A page that sends a step has seen the edit, and has let go of what it could not measure.
                if ((isMet ?? (held && cause == Cause.Edit && step is null)) && TryClaimGroup(groupIsTaken, set.GroupOf(index)))
                    next[index] |= Marks.Holds;
            }
        }
    }

    private static bool? IsMet(CompiledBoundary boundary, Snapshot snapshot, Step? step, bool held)
    {
        if (held && boundary.Definition.Once)
            return true;
        if (!held && boundary.IsDeferredIn(snapshot))
            return false;
        // A sound page sends no overflow, and neither does a script that knows none. Only the step tells them apart.
        var lacksOverflow = boundary.Definition.Metric == Metric.Overflow && snapshot.GivenOverflow is null;
        if (step is not null && (boundary.Condition is QueryCondition || lacksOverflow))
            return step.Holds.Contains(boundary.Id);
        return boundary.Condition.IsMet(snapshot, held);
    }

    private static bool TryClaimGroup(Span<bool> groupIsTaken, int group)
    {
        if (group == BoundarySet.NoGroup)
            return true;
        var wasFree = !groupIsTaken[group];
        groupIsTaken[group] = true;
        return wasFree;
    }

    private Crossing[] Compare(BoundarySet set, Snapshot snapshot, ReadOnlySpan<Marks> before, ReadOnlySpan<Marks> next)
    {
        List<(Crossing Crossing, Condition Condition)>? crossed = null;

        // A leave carries the definition under which the boundary held, which may be gone from the new set.
        for (var old = 0; old < _set.Count; old++)
        {
            var index = set == _set ? old : set.IndexOf(_set[old].Id);
            var stillHolds = index >= 0 && (next[index] & before[index]).HasFlag(Marks.Holds);
            if (_marks[old].HasFlag(Marks.Holds) && !stillHolds)
                (crossed ??= []).Add((_set[old].Cross(snapshot, matches: false, initial: false), _set[old].Condition));
        }

        for (var index = 0; index < set.Count; index++)
        {
            if (next[index].HasFlag(Marks.Holds) && !before[index].HasFlag(Marks.Holds))
            {
                (crossed ??= []).Add(
                    (set[index].Cross(snapshot, matches: true, initial: before[index] == Marks.None), set[index].Condition));
            }
        }

        return crossed is null ? [] : InOrderOfPassing(crossed, Snapshot);
    }

    private static Crossing[] InOrderOfPassing(List<(Crossing Crossing, Condition Condition)> crossed, Snapshot? before) =>
        crossed is [var only]
            ? [only.Crossing]
            : [.. crossed
                .OrderBy(one => one.Crossing.Matches)
                .ThenBy(one => one.Condition.PassedAt(before, one.Crossing.Snapshot, one.Crossing.Matches))
                .Select(one => one.Crossing)];

    /// <summary>A boundary's marks from the last snapshot. Milestones start afresh with each page view.</summary>
    private Marks MarksBefore(BoundarySet set, int index, Snapshot snapshot, Step? step)
    {
        var boundary = set[index];
        var old = set == _set ? index : _set.IndexOf(boundary.Id);
        var marks = old < 0 ? Marks.None : _marks[old];
        if (step is not null)
            return step.Initial.Contains(boundary.Id) ? Marks.None : marks | Marks.Evaluated;
        if (Snapshot is not { } last)
            return marks;

        var restarts = boundary.Definition.Once && last.Path != snapshot.Path;
        var wasOnlyDeferred = !marks.HasFlag(Marks.Holds) && boundary.IsDeferredIn(last) && last.ScrollTop == snapshot.ScrollTop;
        return restarts || wasOnlyDeferred ? Marks.None : marks;
    }
}
