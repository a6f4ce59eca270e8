using System.Text.Json;
using ViewportHub.Analytics.Reports;

namespace ViewportHub.Tests;

public sealed class SuggestionTests
{
    [Fact]
    public void No_useful_ladder_splits_fewer_views_than_the_one_that_is_found()
    {
        var (random, splitting, shortened) = (new Random(17), 0, 0);
        for (var round = 0; round < 40; round++)
        {
            // Dense enough that most edges split somebody, and with crowds that rule some ladders out.
            var (span, wanted) = (random.Next(40, 360), random.Next(1, 4));
            var views = Enumerable.Range(0, random.Next(5, 120))
                .Select(_ => (Width: 90 + (random.Next(4 * span) / 4.0), Views: random.Next(20) == 0 ? 200L : random.Next(1, 9)))
                .ToList();
            var edges = new LadderSearch(new(views)).BestEdges(wanted);

            var total = views.Sum(view => view.Views);
            long[] below = [.. Enumerable.Range(0, 500).Select(width => views.Where(view => view.Width < width).Sum(view => view.Views))];
            var narrowest = Array.FindIndex(below, count => 20 * count >= total);
            var best = Enumerable.Range(0, wanted + 1)
                .Select(count => (Edges: count, Split: LeastSplit(0, count)))
                .Last(ladder => ladder.Split is not null);
            Assert.Equal(best, (edges.Length, edges.Sum(SplitAt)));
            Assert.All(edges.Prepend(0).Zip(edges.Append(499)), step => Assert.True(IsStep(step.First, step.Second) || edges is []));
            splitting += best.Split > 0 ? 1 : 0;
            shortened += edges.Length < wanted ? 1 : 0;

            long SplitAt(int edge) => below[edge + 10] - below[edge - 10];

            bool IsStep(int from, int to) => 20 * (below[to] - below[from]) >= total
                && (to == 499 || (to - from >= 100 && to <= 2 * (from == 0 ? narrowest : from)));

            long? LeastSplit(int from, int count) => count == 0
                ? IsStep(from, 499) ? 0 : null
                : Enumerable.Range(0, 460).Where(edge => IsStep(from, edge)).Min(edge => SplitAt(edge) + LeastSplit(edge, count - 1));
        }

        Assert.True(splitting > 10 && shortened > 3, $"{splitting} rounds split views, and {shortened} had too little room.");
    }

    [Fact]
    public void An_edge_goes_to_a_round_width_amid_a_gap_and_not_to_a_few_far_views() =>
        Assert.Equal([600, 1120], new LadderSearch(new([(200, 5), (400, 500), (800, 200), (1440, 300), (5000, 9)])).BestEdges(4));

    [Fact]
    public async Task The_report_counts_as_what_if_does_beside_the_present_ladder()
    {
        await using var app = await AnalyticsApp.StartAsync();
        (await app.Api.PostAsync("/api/synthetic-traffic")).Expect(200);
        const string Views = "site=synthetic-demo&from=2026-03-08";
        async Task<long> CountAsync(double from, double to) =>
            Number(await app.ReportAsync($"what-if?{Views}&query=({from}px <= width < {to}px)"), "matching");

        var report = await app.ReportAsync($"breakpoints?{Views}&steps=4");

        Assert.Equal("suggested devices", report.Fields("verdict group"));
        Assert.Equal("base sm md lg smartwatch mobile tablet laptop desktop largedesktop", string.Join(' ', report.Rows("name")));
        Dictionary<string, long> split = new() { ["suggested"] = 0, ["present"] = 0 };
        foreach (var row in report.GetProperty("rows").EnumerateArray())
        {
            var (min, max) = (Number(row, "minWidth"), row.Fields("maxWidth") is "" ? 99_999 : Number(row, "maxWidth"));
            Assert.Equal(await CountAsync(min, max), Number(row, "views"));
            split[row.Fields("ladder")] += min == 0 ? 0 : await CountAsync(min - 10, min + 10);
        }

        Assert.Equal($"{split["suggested"]} {split["present"]}", report.Fields("split presentSplit"));
        Assert.True(split["suggested"] < split["present"]);
        var alike = await app.ReportAsync("breakpoints?site=synthetic-demo&segment=(width:390px)");
        Assert.Equal("too-alike ", alike.Fields("verdict split"));
    }

    [Fact]
    public async Task Too_few_views_get_no_suggestion_but_a_ladder_of_queries_is_counted()
    {
        await using var app = await AnalyticsApp.StartAsync(declare: hub => hub.AddBoundaries(
        [
            new() { Id = "small", Query = "(max-width: 599px)", Group = "css" },
            new() { Id = "large", Query = "(min-width: 600px)", Group = "css" },
        ]));
        foreach (var width in new[] { 390, 595, 1200 })
            await app.App.OpenPageAsync(width);

        var report = await app.ReportAsync("breakpoints?group=css");

        Assert.Equal("too-few-views  1", report.Fields("verdict split presentSplit"));
        Assert.Equal(["present small 0 2", "present large 600 1"], report.Rows("ladder name minWidth views"));
    }

    private static long Number(JsonElement row, string field) => row.GetProperty(field).GetInt64();
}
