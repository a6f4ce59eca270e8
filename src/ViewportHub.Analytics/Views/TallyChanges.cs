using System.Runtime.InteropServices;

namespace ViewportHub.Analytics.Views;

/// <summary>Says which tallies a view is in, and sums up what a batch of views changes in them.</summary>
internal sealed class TallyChanges
{
    /// <summary>The funnel's step for a page that could not scroll.</summary>
    public const int Unscrollable = -1;

    private const int FunnelStep = 25;

    private readonly Dictionary<TallyKey, Tally> _changes = [];

    /// <summary>In the order of their keys, which is the order in which a store has them.</summary>
    public IEnumerable<KeyValuePair<TallyKey, Tally>> Sums => _changes
        .Where(change => change.Value != default)
        .OrderBy(change => (change.Key.Kind, change.Key.Day, change.Key.Path, change.Key.X));

    public void Add(TallyKey key, Tally tally) => CollectionsMarshal.GetValueRefOrAddDefault(_changes, key, out _) += tally;

    /// <summary><paramref name="before"/> is null for a view that was not stored yet.</summary>
    public void Replace(PageView? before, PageView after)
    {
        if (before is null)
            CountOpening(after);
        else
            CountProgress(before, sign: -1);
        CountProgress(after, sign: 1);
    }

    public void Count(LeftOutView view, int sign) => Add(new(TallyKind.LeftOut, view.Day, TallyKey.AllPaths, (int)view.Reason), new(sign));

    private void CountOpening(PageView view)
    {
        Add(view, TallyKind.Opening, new(1), view.Width, view.Height, view.Media);
        Add(view, TallyKind.Width, new(1), view.Width, view.FontSize);
        Add(view, TallyKind.Height, new(1), Math.Floor(view.Height));
    }

    private void CountProgress(PageView view, int sign)
    {
        var step = view.Depth is > 0 and var depth ? depth / FunnelStep * FunnelStep : Unscrollable;
        var reading = new Tally(1, view.VisibleMilliseconds, view.EngagedMilliseconds) * sign;
        Add(view, TallyKind.Reading, reading, step);
        if (view.InteractiveMilliseconds is { } interactive)
            Add(view, TallyKind.Interactive, new(sign), TwoDigits(interactive));
        if (view.CompleteMilliseconds is { } complete)
            Add(view, TallyKind.Complete, new(sign), TwoDigits(complete));

        foreach (var use in view.Boundaries)
        {
            Add(view, TallyKind.Boundary, new Tally(1, use.Initial ? 1 : 0, use.Milliseconds) * sign, term: use.Boundary);
            if (use.Enters + use.Leaves > 0)
                Add(view, TallyKind.Crossing, new Tally(0, use.Enters, use.Leaves) * sign, term: use.Boundary);
            if (use is { Initial: true, IsMember: true })
                Add(view, TallyKind.MemberReading, reading, step, term: use.Boundary);
        }
    }

    private void Add(PageView view, TallyKind kind, Tally tally, double x = 0, double y = 0, long term = 0)
    {
        Add(new(kind, view.Day, view.Path, x, y, term), tally);
        Add(new(kind, view.Day, TallyKey.AllPaths, x, y, term), tally);
    }

    private static long TwoDigits(long milliseconds)
    {
        long unit = 1;
        while (milliseconds / unit >= 100)
            unit *= 10;
        return (milliseconds + (unit / 2)) / unit * unit;
    }
}
