using ViewportHub.Analytics.Recording;

namespace ViewportHub.Tests;

public sealed class DepthTests
{
    private const string Funnel = "name views scrollable reached25 reached50 reached75 reached100";

    // Each step is a width, a content height and an offset, and ? if it is provisional. The viewport is 700 high.
    [Theory]
    [InlineData("400 1000 0", 70)]
    [InlineData("400 700 0", 0)]
    [InlineData("400 1000 300, 400 5000 300", 20)]
    [InlineData("400 2000 1300, 400 2000 0", 100)]
    [InlineData("400 7000 700, 400 700 0", 20)]
    [InlineData("900 2000 300, 400 4000 0", 50)]
    [InlineData("400 1000 300 ?", 1)]
    [InlineData("400 1000 300 ?, 400 700 0 ?", 0)]
    [InlineData("400 1000 300 ?, 400 700 0", 0)]
    [InlineData("400 1000 300 ?, 400 1000 300", 100)]
    [InlineData("400 7000 6300 ?, 400 7000 0", 10)]
    [InlineData("400 7000 2800, 400 1000 300 ?", 50)]
    [InlineData("400 7000 2800, 400 70000 0 ?, 400 7000 0", 50)]
    [InlineData("900 2000 300, 400 1000 0 ?, 400 4000 0", 50)]
    public void The_deepest_point_is_a_share_of_the_real_content_as_it_came_to_be(string steps, int percent)
    {
        var (progress, before) = (default(ReadingProgress), default(Snapshot));
        foreach (var step in steps.Split(", "))
        {
            var numbers = Array.ConvertAll(step.Split(' ')[..3], int.Parse);
            var snapshot = new Snapshot
            {
                Width = numbers[0],
                Height = 700,
                ScrollHeight = numbers[1],
                ScrollTop = numbers[2],
                MaxScrollTop = Math.Max(numbers[2], before?.MaxScrollTop ?? 0),
                Provisional = step.EndsWith('?'),
            };
            progress.Advance(before, snapshot);
            before = snapshot;
        }

        Assert.Equal(percent, progress.Depth);
    }

    [Fact]
    public async Task A_provisional_view_could_scroll_but_reaches_nothing_until_it_is_sure()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.JoinAsync("key", new { width = 400, height = 700, scrollHeight = 1000, scrollTop = 300, provisional = true });
        Assert.Equal(["/ 1 1 0 0 0 0"], await app.RowsAsync("scroll?by=path", Funnel));

        await page.ReportAsync(new { provisional = false });

        Assert.Equal(["/ 1 1 1 1 1 1"], await app.RowsAsync("scroll?by=path", Funnel));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Older_snapshots_that_are_sent_again_neither_lower_a_depth_nor_add_a_view(bool afterRestart)
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.JoinAsync("key", At(1, "/a", 5000));
        await page.ReportAsync(At(2, "/b", 3000));
        await (afterRestart ? app.RestartAsync() : app.CloseAsync(page));

        page = await app.JoinAsync("key", At(1, "/a", 1500));
        await app.FlushAsync();
        await page.ReportAsync(At(1, "/a", 3000));
        await page.ReportAsync(At(2, "/b", 0));

        Assert.Equal(["/a 1 1 1 1 1 0", "/b 1 1 1 1 0 0"], await app.RowsAsync("scroll?by=path", Funnel));
    }

    [Fact]
    public async Task A_node_that_a_page_comes_back_to_keeps_the_depth_that_another_has_stored()
    {
        await using var first = await AnalyticsApp.StartAsync();
        await using var second = await AnalyticsApp.StartAsync([$"DataDirectory={first.DataDirectory}"]);
        await first.CloseAsync(await first.JoinAsync("key", At(1, "/", 0)));
        await first.FlushAsync();
        await second.CloseAsync(await second.JoinAsync("key", At(1, "/", 5000)));
        await second.FlushAsync();

        await first.JoinAsync("key", At(1, "/", 1500));

        Assert.Equal(["/ 1 1 1 1 1 0"], await first.RowsAsync("scroll?by=path", Funnel));
    }

    [Fact]
    public async Task A_stored_depth_still_falls_when_the_content_grows()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.JoinAsync("key", At(1, "/", 6300));
        await app.RestartAsync();
        var page = await app.JoinAsync("key", At(1, "/", 6300));
        await app.FlushAsync();

        await page.ReportAsync(new { scrollHeight = 21_000 });

        Assert.Equal(["/ 1 1 1 0 0 0"], await app.RowsAsync("scroll?by=path", Funnel));
    }

    private static object At(int view, string path, int scrollTop) =>
        new { width = 400, height = 700, scrollHeight = 7000, view, path, scrollTop };
}
