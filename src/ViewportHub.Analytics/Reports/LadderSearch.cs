namespace ViewportHub.Analytics.Reports;

/// <summary>
/// Finds the useful ladder whose edges split the fewest views, exactly. For each number of edges and each whole width, it keeps the best
/// ladder whose last edge is there.
/// </summary>
internal sealed class LadderSearch
{
    /// <summary>Without this, the best edges would be at widths that nobody has.</summary>
    public const double MinShare = 0.05;

    /// <summary>A narrower step is no layout of its own.</summary>
    private const int MinStepWidth = 100;

    /// <summary>One layout does not serve a wider span. Without this, tablets and laptops would often share a step.</summary>
    private const int MaxStepRatio = 2;

    private readonly WidthCounts _widths;
    private readonly long[] _viewsBelow;
    private readonly Cost[] _costs;

    /// <summary>The first step counts as starting here, above the narrowest <see cref="MinShare"/> of the views.</summary>
    private readonly int _narrowest;

    public LadderSearch(WidthCounts widths)
    {
        _widths = widths;
        var all = Enumerable.Range(0, TrafficReports.MaxPixels);
        _viewsBelow = [.. all.Select(width => widths.Below(EdgeAt(width)))];
        _narrowest = Array.FindIndex(_viewsBelow, IsEnough);
        _costs = [.. all.Select(width => new Cost(
            AdviceReport.CrowdAt(EdgeAt(width), widths),
            width % 16 == 0 || width % 10 == 0 ? 0 : 1,
            -widths.DistanceFrom(width)))];
    }

    public static WidthEdge EdgeAt(int width) => new(width, BelongsBelow: false);

    /// <summary>Where the views do not fill so many steps, it gives as many edges as they allow, which may be none.</summary>
    public int[] BestEdges(int count)
    {
        var ladders = new Ladder?[_costs.Length];
        var best = ladders[0] = new(0, default, null);
        for (var edge = 0; edge < count; edge++)
        {
            ladders = Extend(ladders);
            best = ladders.OfType<Ladder>().Where(one => IsEnough(_widths.Total - _viewsBelow[one.Last])).MinBy(one => one.Cost) ?? best;
        }

        List<int> edges = [];
        for (; best.Before is not null; best = best.Before)
            edges.Insert(0, best.Last);
        return [.. edges];
    }

    private Ladder?[] Extend(Ladder?[] shorter)
    {
        var longer = new Ladder?[shorter.Length];
        // As the width grows, the edges that may come before it join the queue in order, and leave once they are too far back.
        PriorityQueue<Ladder, Cost> candidates = new();
        for (int width = 0, earlier = 0; width < longer.Length; width++)
        {
            for (; earlier + MinStepWidth <= width && IsEnough(_viewsBelow[width] - _viewsBelow[earlier]); earlier++)
            {
                if (shorter[earlier] is { } candidate)
                    candidates.Enqueue(candidate, candidate.Cost);
            }

            while (candidates.TryPeek(out var first, out _) && width > MaxStepRatio * Math.Max(first.Last, _narrowest))
                candidates.Dequeue();
            longer[width] = candidates.TryPeek(out var best, out var cost) ? new(width, cost + _costs[width], best) : null;
        }

        return longer;
    }

    private bool IsEnough(long views) => Figures.Share(views, _widths.Total) >= MinShare;

    private sealed record Ladder(int Last, Cost Cost, Ladder? Before);

    /// <summary>Of ladders that split equally few, round numbers win, and then edges that lie far from any view.</summary>
    private readonly record struct Cost(long Split, int UnroundEdges, double Closeness) : IComparable<Cost>
    {
        public static Cost operator +(Cost a, Cost b) => new(a.Split + b.Split, a.UnroundEdges + b.UnroundEdges, a.Closeness + b.Closeness);

        public int CompareTo(Cost other) =>
            (Split, UnroundEdges, Closeness).CompareTo((other.Split, other.UnroundEdges, other.Closeness));
    }
}
