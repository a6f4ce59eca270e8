using ViewportHub.Core.Tracking;

namespace ViewportHub.Tests;

/// <summary>The three crossing rules, over seeded random walks. Values lie on a coarse grid, so that edges are often hit exactly.</summary>
public sealed class TrackerPropertyTests
{
    private const int Walks = 300;
    private const int Steps = 60;

    private static readonly string[] Paths = ["/", "/blog/a", "/blog/b"];

    [Fact]
    public void Enters_and_leaves_alternate_across_edits_and_add_up_to_what_holds() => ForEachWalk(random =>
    {
        var (tracker, set, snapshot) = (new Tracker(), RandomSet(random, withMemory: true), Start(random));
        HashSet<string> holding = [];
        for (var step = 0; step < Steps; step++, snapshot = Move(random, snapshot))
        {
            set = random.Next(6) == 0 ? RandomSet(random, withMemory: true) : set;

            var crossings = tracker.Advance(set, snapshot);

            Assert.All(crossings, crossing => Assert.True(crossing.Matches ? holding.Add(crossing.Id) : holding.Remove(crossing.Id)));
            Assert.Equal(crossings.OrderBy(crossing => crossing.Matches), crossings);
            Assert.Equal(holding.Order(), tracker.Viewport!.Matching.Order());
            Assert.InRange(holding.Count(id => set.Find(id)!.Definition.Group is not null), 0, 1);
        }
    });

    [Fact]
    public void What_holds_at_first_enters_as_initial_and_the_rest_is_silent() => ForEachWalk(random =>
    {
        var (tracker, set, snapshot) = (new Tracker(), RandomSet(random, withMemory: true), Start(random));

        var first = tracker.Advance(set, snapshot);

        Assert.All(first, crossing => Assert.True(crossing is { Matches: true, Initial: true }));
        Assert.Equal(PlainlyHolding(set, snapshot), first.Select(crossing => crossing.Id).Order());
        for (var step = 0; step < Steps; step++)
            Assert.DoesNotContain(tracker.Advance(set, Move(random, snapshot) with { Path = snapshot.Path }), crossing => crossing.Initial);
    });

    [Fact]
    public void Without_hysteresis_and_once_the_way_there_does_not_matter() => ForEachWalk(random =>
    {
        var (tracker, set, snapshot) = (new Tracker(), RandomSet(random, withMemory: false), Start(random));
        for (var step = 0; step < Steps; step++, snapshot = Move(random, snapshot))
        {
            tracker.Advance(set, snapshot);
            Assert.Equal(PlainlyHolding(set, snapshot), tracker.Viewport!.Matching.Order());
        }
    });

    [Fact]
    public void A_jump_gives_its_crossings_in_the_order_that_a_slow_movement_would() => ForEachWalk(random =>
    {
        var edges = Enumerable.Range(1, 99).Select(edge => edge * 10.0).ToArray();
        random.Shuffle(edges);
        var set = BoundarySet.Of(
            edges.Take(12).Select(edge => random.Next(2) == 0
                ? Boundary.Width($"from{edge}", at: edge)
                : Boundary.Width($"below{edge}", max: edge)),
            BoundarySource.Code);
        var (from, to) = (random.Next(1000), random.Next(1000));
        var (jumper, walker) = (new Tracker(), new Tracker());
        Crossing[] GoTo(Tracker tracker, int width) => tracker.Advance(set, new() { Width = width, Height = 1 });
        GoTo(jumper, from);
        GoTo(walker, from);

        var slowly = Enumerable.Range(1, Math.Abs(to - from))
            .SelectMany(step => GoTo(walker, from + (step * Math.Sign(to - from))))
            .ToList();

        Assert.Equal(
            slowly.OrderBy(crossing => crossing.Matches).Select(crossing => crossing.Id),
            GoTo(jumper, to).Select(crossing => crossing.Id));
    });

    [Fact]
    public void A_new_tracker_that_takes_up_a_page_goes_on_as_the_old_one_would_have() => ForEachWalk(random =>
    {
        var (old, set, snapshot) = (new Tracker(), RandomSet(random, withMemory: true), Start(random));
        old.Advance(set, snapshot);
        var told = old.Viewport!.Matching.ToHashSet();
        for (var step = 0; step < 10; step++)
            old.Advance(set, snapshot = Move(random, snapshot));
        var holds = old.Viewport!.Matching.ToHashSet();

        var resumed = new Tracker();
        resumed.Restore(set, set.Boundaries.Select(boundary => boundary.Id).ToHashSet(), told);
        resumed.Resume(set, holds);
        var differences = resumed.Advance(set, snapshot);

        Assert.Equal(told.Except(holds).Order(), differences.Where(crossing => !crossing.Matches).Select(crossing => crossing.Id).Order());
        Assert.Equal(holds.Except(told).Order(), differences.Where(crossing => crossing.Matches).Select(crossing => crossing.Id).Order());
        for (var step = 0; step < 10; step++)
        {
            snapshot = Move(random, snapshot);
            Assert.Equal(
                old.Advance(set, snapshot).Select(one => (one.Id, one.Matches)),
                resumed.Advance(set, snapshot).Select(one => (one.Id, one.Matches)));
        }
    });

    [Fact]
    public void Passing_over_quiet_snapshots_changes_nothing() => ForEachWalk(random =>
    {
        Boundary[] more =
        [
            Boundary.Width("card", min: Value(random), max: 1025) with { Element = "#card", Hysteresis = 100, Once = random.Next(4) == 0 },
            Boundary.Loaded("ready", LoadState.Interactive),
        ];
        var set = RandomSet(random, withMemory: true)
            .With([.. more.Where(_ => random.Next(3) > 0).Select(one => new CompiledBoundary(one, BoundarySource.Page))]);
        var (quick, thorough, snapshot) = (new Tracker(), new Tracker(), Start(random));
        for (var step = 0; step < Steps; step++)
        {
            snapshot = random.Next(8) switch
            {
                0 => snapshot with { Loaded = (LoadState)random.Next(3) },
                1 => snapshot with { Elements = new Dictionary<string, ElementSize?>() },
                2 or 3 or 4 => snapshot with
                {
                    Elements = new Dictionary<string, ElementSize?> { ["#card"] = random.Next(9) == 0 ? null : new(Value(random), 1) },
                },
                _ => Move(random, snapshot),
            };

            // A set that is new to it makes a tracker evaluate every boundary.
            Assert.Equal(thorough.Advance(new(set.Boundaries), snapshot), quick.Advance(set, snapshot));
        }
    });

    private static void ForEachWalk(Action<Random> walk) => Assert.All(Enumerable.Range(0, Walks), seed => walk(new(seed)));

    private static double Value(Random random) => random.Next(21) * 50;

    private static Snapshot Start(Random random) => new() { Width = Value(random), Height = Value(random), ScrollHeight = 5000 };

    private static Snapshot Move(Random random, Snapshot now) => random.Next(7) switch
    {
        0 => now with { Width = Value(random), Height = Value(random) },
        1 => now with { ScrollTop = Value(random) },
        2 => now with { Visible = !now.Visible },
        3 => now with { Path = Paths[random.Next(Paths.Length)] },
        _ => now with { Width = Math.Max(0, now.Width + (random.Next(-4, 5) * 12.5)) },
    };

    private static BoundarySet RandomSet(Random random, bool withMemory)
    {
        Length? Hysteresis() => withMemory && random.Next(2) == 0 ? 25 : (Length?)null;
        Boundary One(string id, double low) => random.Next(5) switch
        {
            0 => Boundary.Visible(id, random.Next(2) == 0),
            1 => Boundary.Height(id, at: low),
            2 => Boundary.ScrollTop(id, max: low),
            _ => Boundary.Width(id, min: low, max: low + 50 + Value(random)) with
            {
                Inclusion = (Inclusion)random.Next(4),
                Hysteresis = Hysteresis(),
            },
        };

        var loose = Enumerable.Range(0, 10).Where(_ => random.Next(4) > 0).Select(number => One($"b{number}", Value(random)) with
        {
            Once = withMemory && random.Next(4) == 0,
            Paths = random.Next(4) == 0 ? ["/blog/*"] : null,
        });
        var ladder = Boundary.Ladder("ladder", ("s", 0), ("m", 50 + Value(random)), ("l", 1075))
            .Select(step => step with { Hysteresis = Hysteresis() });
        return BoundarySet.Of([.. loose, .. ladder], BoundarySource.Code);
    }

    // The contract's table, restated with none of the tracker's code.
    private static IEnumerable<string> PlainlyHolding(BoundarySet set, Snapshot snapshot) =>
        set.Boundaries.Select(one => one.Definition).Where(boundary =>
        {
            if (boundary.Paths is not null && snapshot.Path == "/")
                return false;
            if (boundary.Is is bool visible)
                return visible == snapshot.Visible;
            var value = boundary.Metric switch
            {
                Metric.Width => snapshot.Width,
                Metric.Height => snapshot.Height,
                _ => snapshot.ScrollTop,
            };
            var (low, high) = ((boundary.At ?? boundary.Min)?.Value ?? -1, boundary.Max?.Value ?? 1e9);
            return (value > low || (value == low && boundary.Inclusion is not (Inclusion.Max or Inclusion.Neither)))
                && (value < high || (value == high && boundary.Inclusion is Inclusion.Max or Inclusion.Both));
        }).Select(boundary => boundary.Id).Order();
}
