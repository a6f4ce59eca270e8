using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Finds gaps and overlaps. For each, it has a browser in which both whole queries give those answers.</summary>
internal sealed class SeamFinder
{
    /// <summary>Edges further apart than this are taken to be meant so.</summary>
    private const double MaxPixels = 1.0001;
    private const int MaxSeams = 200;
    private const int MaxScenes = 500;

    /// <summary>The work grows with the square of the queries that share a width, so it has a limit.</summary>
    private int _testsLeft = 2_000_000;

    public SeamFinder(IEnumerable<SheetQuery> queries)
    {
        var edges = queries.SelectMany(QueryEdge.Of).OrderBy(edge => edge.Pixels).ThenBy(edge => edge.Leaves.Length).ToList();
        var endings = edges.Where(edge => ScenesFor(edge.Leaves, edge.Pixels).Any(edge.Ends)).ToList();
        var beginnings = edges.Where(edge => ScenesFor(edge.Leaves, edge.Pixels).Any(edge.Begins)).ToLookup(PixelOf);
        var narrow = edges.Where(edge => IsComplete && IsNarrow(edge)).ToLookup(PixelOf);
        var seams =
            from ending in endings.TakeWhile(_ => IsComplete)
            from beginning in Following(beginnings, ending)
            where beginning.Entry != ending.Entry
            from scene in ScenesFor([.. ending.Leaves, .. beginning.Leaves], ending.Pixels)
                .Where(scene => ending.Ends(scene) && beginning.Begins(scene))
                .Where(scene => Overlap(ending, beginning, scene) || LeaveGap(ending, beginning, scene, Following(narrow, ending)))
                .Take(1)
            let kind = (Ends: ending.AsTest(scene), Begins: beginning.AsTest(scene), IsGap: !Overlap(ending, beginning, scene))
            group (ending, beginning) by kind into pairs
            select new Seam(
                pairs.Key.Ends, pairs.Key.Begins, pairs.Key.IsGap,
                [.. pairs.OrderBy(pair => pair.ending.Leaves.Length + pair.beginning.Leaves.Length)]);
        Seams = [.. seams.Take(MaxSeams)];
    }

    public IReadOnlyList<Seam> Seams { get; }

    public bool IsComplete => _testsLeft > 0;

    private static double PixelOf(QueryEdge edge) => Math.Floor(edge.Pixels);

    private static IEnumerable<QueryEdge> Following(ILookup<double, QueryEdge> edges, QueryEdge first) =>
        edges[PixelOf(first)].Concat(edges[PixelOf(first) + 1]).Where(edge => edge.Pixels - first.Pixels is >= 0 and <= MaxPixels);

    private static bool Overlap(QueryEdge ending, QueryEdge beginning, Snapshot scene) =>
        ending.HoldsAt(beginning.Pixels, scene) && beginning.HoldsAt(beginning.Pixels, scene);

    // Only a query for one width, or for a range this narrow, can be meant to fill a gap.
    private static bool IsNarrow(QueryEdge edge) => edge.Entry.Query.WidthEdges()
        .Where(other => Math.Abs(other.Pixels - edge.Pixels) <= MaxPixels)
        .Sum(other => other.Relation == Relation.Equal ? 2 : 1) > 1;

    private bool LeaveGap(QueryEdge ending, QueryEdge beginning, Snapshot scene, IEnumerable<QueryEdge> fillers)
    {
        var middle = (ending.Pixels + beginning.Pixels) / 2;
        return !ending.HoldsAt(middle, scene) && !beginning.HoldsAt(middle, scene) && !fillers.Any(filler =>
            Spend(filler.Leaves.Length) && filler.HoldsAt(middle, scene)
            && !filler.HoldsAt(ending.Pixels - QueryEdge.Step, scene) && !filler.HoldsAt(beginning.Pixels + QueryEdge.Step, scene));
    }

    private IEnumerable<Snapshot> ScenesFor(MediaTest[] leaves, double width) =>
        IsComplete ? Scenes.For(leaves, width).Take(MaxScenes).TakeWhile(_ => Spend(leaves.Length)) : [];

    private bool Spend(int tests) => IsComplete && (_testsLeft -= tests) > 0;
}
