using ViewportHub.Analytics.Views;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Reports;

/// <summary>Finds the edges that run through a crowd, where a few pixels decide which layout people get.</summary>
internal static class AdviceReport
{
    private const int Near = 10;
    private const int MaxMove = 200;
    private const double CrowdedFrom = 0.02;
    private const double QuietUpTo = 0.005;

    public static async Task<Table<AdviceRow>> RunAsync(Selection selection)
    {
        var widths = new Widths(await selection.SumAsync([TallyKind.Width], key => key.X));
        var rows =
            from boundary in selection.Site.Boundaries.Boundaries
            from edge in EdgesOf(boundary.Definition).Distinct()
            where edge > 0 && edge < TrafficReports.MaxPixels
            group boundary.Id by edge into ids
            orderby ids.Key
            select Advise(ids.Key, [.. ids], widths);
        return selection.Table(widths.Total, rows);
    }

    private static IEnumerable<double> EdgesOf(Boundary boundary) => boundary switch
    {
        { Query: { } query } => MediaQuery.Parse(query).WidthEdges().Select(edge => edge.Pixels),
        { Metric: Metric.Width, Element: null } when Interval.Of(boundary, Snapshot.DefaultFontSize) is var range => [range.Min, range.Max],
        _ => [],
    };

    private static AdviceRow Advise(double edge, string[] ids, Widths widths)
    {
        var share = ShareNear(edge);
        var isCrowded = share >= CrowdedFrom;
        var quiet = !isCrowded ? null : Enumerable.Range((int)edge - MaxMove, (2 * MaxMove) + 1)
            .Where(width => width > 0 && ShareNear(width) <= QuietUpTo)
            .Select(width => (int?)width)
            .MinBy(width => Math.Abs(width!.Value - edge));
        return new(
            edge, ids, widths.Between(edge - Near, edge), widths.Between(edge, edge + Near), share, isCrowded,
            quiet, quiet is null ? null : ShareNear(quiet.Value));

        double ShareNear(double width) => Figures.Share(widths.Between(width - Near, width + Near), widths.Total);
    }

    private sealed class Widths
    {
        private readonly double[] _rising;
        private readonly long[] _viewsBelow;

        public Widths(Dictionary<double, Tally> sums)
        {
            _rising = [.. sums.Keys.Order()];
            _viewsBelow = new long[_rising.Length + 1];
            foreach (var (index, width) in _rising.Index())
                _viewsBelow[index + 1] = _viewsBelow[index] + sums[width].Count;
        }

        public long Total => _viewsBelow[^1];

        public long Between(double from, double below) => Below(below) - Below(from);

        private long Below(double width)
        {
            var index = Array.BinarySearch(_rising, width);
            return _viewsBelow[index < 0 ? ~index : index];
        }
    }
}
