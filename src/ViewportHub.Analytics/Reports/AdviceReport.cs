namespace ViewportHub.Analytics.Reports;

/// <summary>Finds the edges that split a crowd, where a few pixels decide which layout people get.</summary>
internal static class AdviceReport
{
    private const int Near = 10;
    private const int MaxMove = 200;

    /// <summary>Fewer can all be one or two visitors', whatever the arithmetic says.</summary>
    private const int MinViews = 100;

    /// <summary>In a split crowd, each side has more than this share of all views.</summary>
    private const double SideOfAll = 0.01;

    /// <summary>And more than this share of the crowd. An edge that runs along a crowd's side does no harm.</summary>
    private const double SideOfCrowd = 0.05;

    private const double QuietUpTo = 0.005;

    public static async Task<Table<AdviceRow>> RunAsync(Selection selection)
    {
        var edges = SharedEdge.Of(selection.Site.Boundaries.Boundaries);
        var (views, widths) = await Population.WidthsAsync(selection, edges);
        return selection.Table(views, edges.Zip(widths, Advise));
    }

    public static AdviceRow Advise(SharedEdge shared, WidthCounts widths)
    {
        var (edge, boundaries) = (shared.Edge, shared.Boundaries.ToArray());
        var (below, above) = (widths.Passed(edge, -Near), widths.Passed(edge, Near));
        var verdict = Judge(Math.Min(below, above), below + above, widths.Total);
        var row = new AdviceRow(
            edge.Width, [.. boundaries.Select(boundary => boundary.Id)], below, above, Figures.Share(below + above, widths.Total),
            verdict == Verdicts.Crowded, QuietWidth: null, QuietShare: null, verdict, widths.Total, MovedViews: null);
        return row.Crowded && NearestQuiet(edge, boundaries, widths) is { } quiet
            ? row with
            {
                QuietWidth = (int)quiet.Width,
                QuietShare = Figures.Share(CrowdAt(quiet, widths), widths.Total),
                MovedViews = widths.Passed(edge, quiet.Width - edge.Width),
            }
            : row;
    }

    public static long CrowdAt(WidthEdge edge, WidthCounts widths) => widths.Passed(edge, -Near) + widths.Passed(edge, Near);

    private static string Judge(long thinnerSide, long crowd, long views)
    {
        if (views < MinViews)
            return Verdicts.TooFewViews;
        if (Confidence.IsAbove(thinnerSide, views, SideOfAll) && Confidence.IsAbove(thinnerSide, crowd, SideOfCrowd))
            return Verdicts.Crowded;
        return Confidence.IsBelow(thinnerSide, views, SideOfAll) || Confidence.IsBelow(thinnerSide, crowd, SideOfCrowd)
            ? Verdicts.Quiet
            : Verdicts.TooFewViews;
    }

    private static WidthEdge? NearestQuiet(WidthEdge edge, Boundary[] boundaries, WidthCounts widths)
    {
        // An edge that passed another of its own boundaries' would leave that boundary empty.
        var others = boundaries.SelectMany(WidthEdge.Of).Where(other => other != edge).Select(other => other.Width).ToList();
        var least = others.Where(width => width <= edge.Width).DefaultIfEmpty(0).Max();
        var most = others.Where(width => width >= edge.Width).DefaultIfEmpty(double.PositiveInfinity).Min();
        var candidates =
            from width in Enumerable.Range((int)edge.Width - MaxMove, (2 * MaxMove) + 1)
            where width > least && width < most
            let moved = edge with { Width = width }
            let crowd = CrowdAt(moved, widths)
            where crowd <= QuietUpTo * widths.Total && Confidence.IsBelow(crowd, widths.Total, 2 * SideOfAll)
            orderby Math.Abs(width - edge.Width)
            select (WidthEdge?)moved;
        return candidates.FirstOrDefault();
    }
}
