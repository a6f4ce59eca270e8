using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Where a stylesheet's range of widths ends and the next begins, but not at the same point.</summary>
/// <param name="Ends">The test that ends a range.</param>
/// <param name="Begins">The test that begins the next.</param>
/// <param name="IsGap">Some widths pass neither test. If not, some pass both.</param>
internal sealed record Seam(RangeTest Ends, RangeTest Begins, bool IsGap)
{
    /// <summary>Edges further apart than this are taken to be meant so.</summary>
    private const double MaxPixels = 1;
    private const int MaxSeams = 200;

    private static readonly Snapshot Page = new() { Width = 0, Height = 0 };

    /// <summary>Matches the views that fell into it.</summary>
    public MediaQuery Query => MediaQuery.Parse(IsGap ? $"not ({Ends} or {Begins})" : $"{Ends} and {Begins}");

    public static List<Seam> FindIn(IEnumerable<MediaQuery> queries)
    {
        var edges = queries.SelectMany(query => query.Leaves).OfType<RangeTest>()
            .Where(test => test is { Feature.Name: MediaKeys.Width, HasMovingValue: false })
            .DistinctBy(test => test.ToString())
            .Select(test => (Test: test, Pixels: test.Value.Resolve(Page)))
            .Where(edge => edge.Pixels > 0)
            .OrderBy(edge => edge.Pixels)
            .ToList();
        var beginnings = edges.Where(edge => edge.Test.Relation.HasFlag(Relation.Above)).ToLookup(edge => Math.Floor(edge.Pixels));
        var seams =
            from ends in edges
            where ends.Test.Relation.HasFlag(Relation.Below)
            from begins in beginnings[Math.Floor(ends.Pixels)].Concat(beginnings[Math.Floor(ends.Pixels) + MaxPixels]).Take(MaxSeams)
            where begins.Pixels >= ends.Pixels && begins.Pixels - ends.Pixels <= MaxPixels
            let middle = Page with { Width = (ends.Pixels + begins.Pixels) / 2 }
            let passes = (Ends: ends.Test.Evaluate(middle) == true, Begins: begins.Test.Evaluate(middle) == true)
            // 767.98 beside 768 is the well-known way to leave no gap, and is not to be blamed for the browser's rounding.
            where passes.Ends == passes.Begins && (!passes.Ends || ends.Pixels == begins.Pixels)
            select new Seam(ends.Test, begins.Test, IsGap: !passes.Ends);
        return [.. seams.Take(MaxSeams)];
    }
}
