using ViewportHub.Core.Boundaries;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Reports;

/// <summary>A width at which a boundary starts or ends.</summary>
/// <param name="Width">In pixels, with an <c>em</c> as 16.</param>
/// <param name="BelongsBelow">A view of exactly this width is on the lower side, as with <c>max-width</c>.</param>
internal readonly record struct WidthEdge(double Width, bool BelongsBelow)
{
    public static IEnumerable<WidthEdge> Of(Boundary boundary) => (boundary switch
    {
        { Query: { } query } => MediaQuery.Parse(query).WidthEdges().SelectMany(edge => Of(edge.Relation, edge.Pixels)),
        { Metric: Metric.Width, Element: null } when Interval.Of(boundary, Snapshot.DefaultFontSize) is var range =>
            [new(range.Min, !range.IncludesMin), new(range.Max, range.IncludesMax)],
        _ => [],
    }).Where(edge => edge.Width is > 0 and < TrafficReports.MaxPixels).Distinct();

    private static WidthEdge[] Of(Relation relation, double width) => relation == Relation.Equal
        ? [new(width, BelongsBelow: false), new(width, BelongsBelow: true)]
        : [new(width, relation is Relation.AtMost or Relation.Above)];
}
