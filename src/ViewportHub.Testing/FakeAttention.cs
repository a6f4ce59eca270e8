using ViewportHub.Core.Tracking;

namespace ViewportHub.Testing;

/// <summary>Does for a <see cref="FakePage"/> what the script's clocks do for a real one.</summary>
internal sealed class FakeAttention
{
    private const double SeenPercent = 50;

    /// <summary>The seconds for which each element has been in view without a break.</summary>
    private Dictionary<string, double> _streaks = [];

    /// <summary>Adds a 0 for each value that a boundary asks for and the snapshot lacks, since a real page would measure it.</summary>
    public static Snapshot Complete(Snapshot snapshot, BoundarySet set) =>
        set.OnRequest.Select(boundary => boundary.Definition).Aggregate(snapshot, (sum, boundary) => boundary.Metric switch
        {
            Metric.Overflow => sum with { Overflow = sum.Overflow },
            Metric.IdleFor => sum with { IdleFor = sum.IdleFor ?? 0 },
            Metric.InView => sum with { InView = WithEntry(sum.InView, boundary.Element!) },
            Metric.SeenFor => sum with { SeenFor = WithEntry(sum.SeenFor, boundary.Element!) },
            _ => sum,
        });

    /// <summary>Ends the streaks that this snapshot breaks.</summary>
    public void Follow(Snapshot? before, Snapshot snapshot) =>
        _streaks = _streaks.Where(streak => before?.Path == snapshot.Path && IsSeen(snapshot, streak.Key)).ToDictionary();

    /// <summary>The snapshot after some time in which nothing happened.</summary>
    public Snapshot After(Snapshot snapshot, TimeSpan time)
    {
        var longest = snapshot.SeenFor.ToDictionary();
        foreach (var selector in snapshot.InView.Keys.Where(selector => IsSeen(snapshot, selector)))
        {
            _streaks[selector] = Add(_streaks.GetValueOrDefault(selector), time);
            longest[selector] = Math.Max(longest.GetValueOrDefault(selector), _streaks[selector]);
        }

        return snapshot with { SeenFor = longest, IdleFor = Add(snapshot.IdleFor ?? 0, time) };
    }

    // Rounded, so that ten waits of a tenth make a whole second.
    private static double Add(double seconds, TimeSpan time) => Math.Round(seconds + time.TotalSeconds, digits: 7);

    private static bool IsSeen(Snapshot snapshot, string selector) => snapshot.InView.GetValueOrDefault(selector) >= SeenPercent;

    private static Dictionary<string, double> WithEntry(IReadOnlyDictionary<string, double> values, string selector) =>
        new(values) { [selector] = values.GetValueOrDefault(selector) };
}
