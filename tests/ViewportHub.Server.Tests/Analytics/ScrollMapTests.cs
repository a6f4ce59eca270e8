using ViewportHub.Analytics.Recording;

namespace ViewportHub.Tests;

public sealed class ScrollMapTests
{
    [Fact]
    public async Task The_map_has_each_percent_the_fold_and_those_who_never_scrolled_for_each_layout()
    {
        await using var app = await AnalyticsApp.StartAsync();
        (int Width, int Content, int Offset)[] visits =
            [(400, 7000, 0), (400, 3500, 1085), (900, 1000, 300), (900, 1750, 0), (900, 700, 0)];
        foreach (var (index, visit) in visits.Index())
        {
            var page = await app.JoinAsync($"key{index}", new { width = visit.Width, height = 700, scrollHeight = visit.Content });
            await app.FlushAsync();
            await page.ReportAsync(new { scrollTop = visit.Offset });
            await page.ReportAsync(new { scrollTop = 0 });
        }

        var map = await app.ReportAsync("scroll-map?by=member&group=layout");

        Assert.Equal("5 4 2", map.Fields("views scrollable neverScrolled"));
        Assert.Equal("4 10 20 40", map.GetProperty("fold").Fields("views p25 median p75"));
        int[] depths = [10, 51, 100, 40];
        Assert.Equal(
            Enumerable.Range(1, 100).Select(percent => (percent, Views: depths.Count(depth => depth >= percent)))
                .Select(row => FormattableString.Invariant($"{row.percent} {row.Views} {row.Views / 4.0}")),
            map.Rows("percent views share"));
        Assert.Equal(["narrow 2 2 1", "wide 3 2 1"], map.Rows("name views scrollable neverScrolled", "members"));
        Assert.Equal(["51 1", "52 0"], map.GetProperty("members")[0].Rows("percent views")[50..52]);
        Assert.Equal("2 1", (await app.ReportAsync("scroll-map?segment=(width<500px)")).Fields("views neverScrolled"));
        Assert.StartsWith("percent,views,share\r\n1,4,1\r\n", (await app.Api.GetAsync("/api/reports/scroll-map?format=csv")).Text);
        Assert.Contains("\"wide\",\"layout\",41,1,0.5", (await app.Api.GetAsync("/api/reports/scroll-map?by=member&format=csv")).Text);
    }

    // Each step is a width, a content height and an offset, and ? if it is provisional. The viewport is 700 high.
    [Theory]
    [InlineData("400 7000 0", 10, false)]
    [InlineData("400 7000 0, 400 7000 3, 400 7000 0", 10, true)]
    [InlineData("400 7000 -40", 10, false)]
    [InlineData("400 700 30", null, false)]
    [InlineData("400 1000 0, 400 7000 0", 10, false)]
    [InlineData("400 7000 0, 400 700 0", 10, false)]
    [InlineData("400 7000 0, 900 1400 0", 10, false)]
    [InlineData("400 1000 300 ?", null, false)]
    [InlineData("400 1000 300 ?, 400 7000 0", 10, false)]
    public void The_fold_is_that_of_the_first_layout_with_real_content(string steps, int? fold, bool wasScrolled)
    {
        var progress = default(ReadingProgress);
        foreach (var step in steps.Split(", "))
        {
            var numbers = Array.ConvertAll(step.Split(' ')[..3], int.Parse);
            var snapshot = new Snapshot { Width = numbers[0], Height = 700, ScrollHeight = numbers[1], ScrollTop = numbers[2] };
            progress.Advance(null, snapshot with { Provisional = step.EndsWith('?') });
        }

        Assert.Equal((fold, wasScrolled), (progress.Fold, progress.WasScrolled));
    }

    [Fact]
    public async Task A_node_that_takes_a_view_over_keeps_its_fold_and_that_it_scrolled()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.JoinAsync("key", new { width = 400, height = 700, scrollHeight = 7000, scrollTop = 5 });
        await app.RestartAsync();
        await app.JoinAsync("key", new { width = 900, height = 700, scrollHeight = 1400 });

        var map = await app.ReportAsync("scroll-map");

        Assert.Equal(("0", "1 10"), (map.Fields("neverScrolled"), map.GetProperty("fold").Fields("views median")));
    }
}
