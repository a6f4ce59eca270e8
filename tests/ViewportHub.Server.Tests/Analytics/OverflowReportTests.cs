using System.Globalization;
using ViewportHub.Analytics.Reports;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Tests;

public sealed class OverflowReportTests
{
    private const string Range = "element minWidth maxWidth views";

    [Fact]
    public async Task A_fault_has_its_path_cause_widths_and_share()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await VisitAsync(app, "360:230, 412.7:178, 390:200, 800, 1400:1");
        await VisitAsync(app, "360, 390", path: "/");

        var report = await app.ReportAsync("overflow");

        Assert.Equal(
            ["/pricing table 360 412 3 5 0.6 230 2026-03-10 2026-03-10 False"],
            report.Rows($"path {Range} pathViews share pixels firstDay lastDay stopped"));
        Assert.Equal("7 7", report.Fields("views checkedViews"));
        Assert.Equal(["390 412 2 4"], await app.RowsAsync("overflow?segment=(width>360px)", "minWidth maxWidth views pathViews"));
        Assert.Empty(await app.RowsAsync("overflow?path=/", Range));
    }

    // Commas part the views, and slashes the days. Each snapshot is a width, with any overflow and its cause, a table unless given.
    [Theory]
    [InlineData("320:9, 340:9, 500, 800:9, 820:9", "table 320 340 2, table 800 820 2")]
    [InlineData("320:9, 800:9, 900", "table 320 800 2")]
    [InlineData("320:9, 500:9:img, 800:9", "table 320 320 1, img 500 500 1, table 800 800 1")]
    [InlineData("500 / 320:9, 800:9 / 500", "table 320 800 2")]
    [InlineData("320:9, 320:9, 320, 320, 500, 800:9", "table 320 800 3")]
    [InlineData("320:9, 320:9, 320, 500, 500, 500, 500, 500, 600, 600, 600, 600, 600, 800:9", "table 320 320 2, table 800 800 1")]
    [InlineData("844 390:200", "table 390 390 1")]
    [InlineData("390 390:200 844", "table 390 390 1")]
    [InlineData("320:9 340:9 360:9 340:9", "table 320 360 1")]
    [InlineData("320:9 500 800:9", "table 320 320 1, table 800 800 1")]
    [InlineData("320:9, 400:9, 900 380 370:9", "table 320 400 3")]
    [InlineData("320:9 340:9: 360:9", "table 320 360 1")]
    [InlineData("320:9: 320:9", "table 320 320 1")]
    [InlineData("320:9:", " 320 320 1")]
    [InlineData("300:9 301:9 302:9 303:9 304:9 305:9 306:9 307:9 308:9 309:9 310 311:9:img 299:9", "table 299 309 1, img 311 311 1")]
    public async Task Sound_views_between_two_widths_part_the_rows(string days, string rows)
    {
        await using var app = await AnalyticsApp.StartAsync();
        await VisitAsync(app, days);

        Assert.Equal(rows.Split(", "), await app.RowsAsync("overflow", Range));
    }

    [Theory]
    [InlineData(10, "390", 5, "5 True 10")]
    [InlineData(10, "390", 4, "4 False 14")]
    [InlineData(2, "390", 8, "8 False 10")]
    [InlineData(10, "1400", 8, "0 False 18")]
    [InlineData(10, "390:9:img", 8, "0 False 18")]
    public async Task A_fault_has_stopped_only_when_enough_later_views_at_its_widths_are_sound(
        int broken, string laterView, int later, string expected)
    {
        await using var app = await AnalyticsApp.StartAsync();
        await VisitAsync(app, $"390 / {Repeat("390:200", broken)} / {Repeat(laterView, later)}");

        Assert.Contains(
            $"table 2026-03-11 2026-03-11 {expected}",
            await app.RowsAsync("overflow", "element firstDay lastDay soundSince stopped pathViews"));

        static string Repeat(string view, int times) => string.Join(", ", Enumerable.Repeat(view, times));
    }

    [Fact]
    public void A_fault_that_only_some_views_have_stays_one_row_for_each_of_its_ranges()
    {
        var random = new Random(1);
        for (var round = 0; round < 50; round++)
        {
            var checks = new PathChecks();
            foreach (var width in Enumerable.Range(0, 2_000).Select(_ => random.Next(300, 1500)))
            {
                var isBroken = width is < 600 or >= 900 && random.NextDouble() < 0.4;
                checks.Add(new("shop", 0, default, 0, width, 700, 16, 0) { Checks = [isBroken ? new(width, 20, 7) : new(width)] });
            }

            Assert.Equal([true, false], checks.Faults(default).Select(fault => fault.ToRow("/", null).MaxWidth < 600));
        }
    }

    [Fact]
    public async Task A_view_that_never_finished_loading_is_no_evidence()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await VisitAsync(app, "320:9, 800:9");
        await app.JoinAsync("loading", new { width = 500, height = 700, path = "/pricing", loaded = "interactive" });

        Assert.Equal(["table 320 800 2 2"], await app.RowsAsync("overflow", $"{Range} pathViews"));
    }

    [Fact]
    public async Task A_view_keeps_what_it_found_before_a_restart_and_counts_once()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.JoinAsync("key", Snapshot("360:230", "/"));
        await app.RestartAsync();
        await app.JoinAsync("key", Snapshot("400:190", "/"));

        Assert.Equal(["table 360 400 1 230"], await app.RowsAsync("overflow", $"{Range} pixels"));
    }

    [Fact]
    public async Task A_site_has_only_so_many_new_spellings_in_a_day_and_they_stay_text()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxOverflowElementsPerDay=2"]);
        await VisitAsync(app, "310:9:=1+1 / 320:9:a, 330:9:b, 340:9:made-up, 350:9:made-up-too, 310:9:=1+1");

        Assert.Equal(["=1+1 310 310 2", "(other) 340 350 2", "a 320 320 1", "b 330 330 1"], await app.RowsAsync("overflow", Range));
        Assert.DoesNotContain("made-up", app.ReadFiles());
        Assert.StartsWith(
            "path,element,minWidth,maxWidth,views,share,pixels,firstDay,lastDay,pathViews,soundSince,stopped\r\n"
            + "\"/pricing\",\"'=1+1\",310,",
            (await app.Api.GetAsync("/api/reports/overflow?format=csv")).Text);
    }

    [Fact]
    public void A_sound_view_is_written_and_read_with_no_garbage()
    {
        RoundTrip();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var checks = RoundTrip();

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal([new(390)], checks);

        static LayoutCheck[] RoundTrip() => LayoutCheck.Add(LayoutCheck.Unpack(LayoutCheck.Pack(LayoutCheck.Add([], new(390)))), new(390));
    }

    private static async Task VisitAsync(AnalyticsApp app, string days, string path = "/pricing")
    {
        foreach (var (index, day) in days.Split(" / ").Index())
        {
            app.Pass(index == 0 ? 0 : 86_400);
            foreach (var view in day.Split(", "))
            {
                var page = await app.App.ConnectAsync();
                foreach (var snapshot in view.Split(' '))
                    await page.ReportAsync(Snapshot(snapshot, path));
                await app.CloseAsync(page);
            }

            await app.FlushAsync();
        }
    }

    private static object Snapshot(string text, string path)
    {
        var parts = text.Split(':');
        var width = double.Parse(parts[0], CultureInfo.InvariantCulture);
        var overflow = double.Parse(parts.ElementAtOrDefault(1) ?? "0", CultureInfo.InvariantCulture);
        var cause = overflow == 0 ? "" : parts.ElementAtOrDefault(2) ?? "table";
        return new { width, height = 700, path, overflow, overflowElement = cause == "" ? null : cause };
    }
}
