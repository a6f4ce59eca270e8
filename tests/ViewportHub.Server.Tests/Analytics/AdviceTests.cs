using ViewportHub.Analytics.Reports;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Tests;

public sealed class AdviceTests
{
    private static readonly Boundary Wide = Boundary.Width("wide", min: 1025);

    [Theory]
    [InlineData(0, 0, 0, "too-few-views")]
    [InlineData(0, 0, 1, "too-few-views")]
    [InlineData(0, 4, 32, "too-few-views")]
    [InlineData(4, 4, 28, "too-few-views")]
    [InlineData(10, 10, 980, "too-few-views")]
    [InlineData(14, 969, 0, "quiet")]
    [InlineData(14, 969, 19_000, "quiet")]
    [InlineData(0, 0, 688, "quiet")]
    [InlineData(0, 0, 687, "too-few-views")]
    [InlineData(30, 200, 770, "crowded")]
    public void An_edge_is_crowded_only_where_enough_views_show_that_it_splits_a_crowd(int below, int above, int elsewhere, string verdict)
    {
        var row = Assert.Single(Advise([Wide], (1024, below), (1030, above), (390, elsewhere)));

        Assert.Equal((verdict, verdict == "crowded", verdict == "crowded"), (row.Verdict, row.Crowded, row.QuietWidth is not null));
    }

    [Fact]
    public void The_advice_says_how_many_views_a_move_changes()
    {
        var row = Assert.Single(Advise([Wide], (1024, 100), (1030, 200), (1008, 1), (390, 700)));

        Assert.Equal((1014, 100, 1 / 1001.0), (row.QuietWidth, row.MovedViews, row.QuietShare));
    }

    [Fact]
    public void A_move_leaves_no_boundary_empty()
    {
        var rows = Advise([Wide, Boundary.Width("between", min: 1015, max: 1025)], (1024, 100), (1030, 200), (390, 700));

        Assert.Equal((1041, 200), (rows[1].QuietWidth, rows[1].MovedViews));
    }

    [Theory]
    [InlineData("(min-width: 768px)", 0, 300)]
    [InlineData("(width < 768px)", 0, 300)]
    [InlineData("(max-width: 768px)", 100, 200)]
    [InlineData("(width > 48em)", 100, 200)]
    public void A_view_at_the_very_edge_is_on_the_side_that_the_boundary_puts_it(string query, long below, long above)
    {
        var row = Assert.Single(Advise([new() { Id = "edge", Query = query }], (768, 100), (770, 200)));

        Assert.Equal((below, above), (row.Below, row.Above));
    }

    [Fact]
    public async Task An_edge_counts_only_the_views_for_which_it_decides()
    {
        await using var app = await AnalyticsApp.StartAsync(declare: hub => hub.AddBoundaries(
        [
            Boundary.Width("pricing", min: 390) with { Paths = ["/pricing", "/café/*"] },
            new() { Id = "mouse", Query = "(min-width: 391px) and (hover)" },
            new() { Id = "paper", Query = "print and (min-width: 392px)" },
            new() { Id = "tall", Query = "screen and (max-width: 393px) and (min-height: 800px)" },
        ]));
        foreach (var (path, hover, height) in new[] { ("/pricing", "none", 900), ("/caf%C3%A9/1", "none", 600), ("/", "hover", 600) })
            await (await app.App.ConnectAsync()).ReportAsync(new { width = 393, height, path, media = new { hover } });

        Assert.Equal(
            ["390 2 0 2", "391 1 0 1", "392 0 0 0", "393 1 1 0", "768 3 0 0"],
            await app.RowsAsync("advice", "width views below above"));
    }

    internal static List<AdviceRow> Advise(IEnumerable<Boundary> boundaries, params IEnumerable<(double Width, long Views)> widths)
    {
        var counts = new WidthCounts(widths);
        return SharedEdge.Of(boundaries.Select(boundary => new CompiledBoundary(boundary, BoundarySource.Code)))
            .ConvertAll(edge => AdviceReport.Advise(edge, counts));
    }
}
