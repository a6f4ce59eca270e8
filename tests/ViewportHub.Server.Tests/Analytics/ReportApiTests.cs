using System.Text;
using ViewportHub.Analytics.Api;
using ViewportHub.Analytics.Reports;

namespace ViewportHub.Tests;

public sealed class ReportApiTests(StandaloneServer server) : IClassFixture<StandaloneServer>
{
    [Theory]
    [InlineData("summary?from=yesterday&to=2026-02-30&format=xml&path=shop", "format from path to")]
    [InlineData("timeline?from=2026-02-02&to=2026-02-01", "from")]
    [InlineData("timeline?from=0001-01-01", "from")]
    [InlineData("widths?step=0", "step")]
    [InlineData("scroll?by=day", "by")]
    [InlineData("scroll-map?by=path", "by")]
    [InlineData("seen?group=layout", "group")]
    [InlineData("overflow?limit=0", "limit")]
    [InlineData("boundaries?limit=many", "limit")]
    [InlineData("breakpoints?steps=1", "steps")]
    [InlineData("breakpoints?group=none", "group")]
    [InlineData("what-if", "query")]
    [InlineData("what-if?query=(min-width:", "query")]
    public async Task A_bad_parameter_is_named(string report, string fields) =>
        Assert.Equal(fields.Split(' '), (await server.Api.GetAsync($"/api/reports/{report}")).Expect(400).BadFields);

    [Fact]
    public async Task With_no_views_every_report_answers_in_both_forms()
    {
        string[] reports =
        [
            "summary", "timeline", "widths", "heights", "boundaries", "groups", "crossings", "scroll", "advice", "what-if?query=print",
            "overflow", "scroll-map", "scroll-map?by=member", "seen?by=member",
        ];
        foreach (var report in reports)
        {
            var address = $"/api/reports/{report}";
            Assert.Equal("0", (await server.Api.GetAsync(address)).Expect(200).Json.Fields("views"));
            Assert.Equal("text/csv", (await server.Api.GetAsync(address, ("Accept", "text/csv"))).Expect(200).ContentType);
        }

        Assert.Equal("30", (await server.Api.GetAsync("/api/reports/timeline")).Json.Fields("totalRows"));
        Assert.Equal("1", (await server.Api.GetAsync("/api/reports/timeline?to=0001-01-01")).Json.Fields("totalRows"));
        (await server.Api.GetAsync("/api/reports/summary?site=nowhere")).Expect(404);
    }

    [Theory]
    [InlineData("print", true)]
    [InlineData("not all", true)]
    [InlineData("(min-width: 900px) and (max-width: 500px)", true)]
    [InlineData("(hover: none) and (hover: hover)", true)]
    [InlineData("(orientation: portrait) and (min-width: 900px) and (max-height: 500px)", true)]
    [InlineData("(min-resolution: 3x) and (max-resolution: 2x)", true)]
    [InlineData("print, (hover: none)", false)]
    [InlineData("(width: 500px) and (height: 500px) and (orientation: portrait)", false)]
    [InlineData("(500px < width < 501px) and (orientation: landscape)", false)]
    [InlineData("(min-width: 50em) and (max-width: 700px)", false)]
    [InlineData("(any-pointer: coarse) and (any-pointer: fine) and (prefers-color-scheme: dark)", false)]
    [InlineData("(aspect-ratio: 16/9) and (min-device-width: 4000px)", false)]
    [InlineData("(color-gamut: p3) and (color-gamut: srgb) and (min-resolution: 2x) and (color)", false)]
    public async Task A_segment_that_no_screen_can_match_is_told_from_one_that_none_did(string segment, bool isImpossible) => Assert.Equal(
        $"0 {isImpossible}",
        (await server.Api.GetAsync($"/api/reports/summary?segment={segment}")).Expect(200).Json.Fields("views impossibleSegment"));

    [Fact]
    public async Task The_summary_says_how_widely_its_figures_spread()
    {
        await using var app = await AnalyticsApp.StartAsync();
        for (var view = 1; view <= 100; view++)
        {
            if (view == 100)
                Assert.Equal(" ", (await app.ReportAsync("summary")).Fields("completeMedianLow completeMedianHigh"));
            await (await app.App.ConnectAsync()).ReportAsync(new { width = 400, height = 700, domComplete = view });
            app.Pass(view == 50 ? 2 : 0);
        }

        // Half were visible for 2 seconds and half for none. The ranks are 50 ± 3.291 × 5, rounded up.
        var summary = await app.ReportAsync("summary");
        Assert.Equal("1.005 34 67", summary.Fields("visibleDeviation completeMedianLow completeMedianHigh"));
    }

    [Fact]
    public async Task A_query_that_can_never_hold_comes_with_a_warning()
    {
        const string Address = "/api/reports/what-if?query=(min-widht:1px)";

        Assert.Contains("min-widht", (await server.Api.GetAsync(Address)).Json.Fields("warnings"));
        Assert.Contains("min-widht", (await server.Api.GetAsync($"{Address}&format=csv")).Text);
    }

    [Fact]
    public async Task Text_from_pages_stays_text_in_a_spreadsheet()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.App.ConnectAsync();
        foreach (var path in new[] { "=1+1", "/a,\"b\";@c", "-2" })
            await page.ReportAsync(new { width = 400, height = 700, path });
        app.Pass(1.5);
        await app.FlushAsync();

        Assert.Equal(
            """"
            name,group,views,scrollable,reached25,reached50,reached75,reached100,visibleSeconds,engagedSeconds
            "'-2",,1,0,0,0,0,0,1.5,1.5
            "/a,""b"";'@c",,1,0,0,0,0,0,0,0
            "'=1+1",,1,0,0,0,0,0,0,0

            """".ReplaceLineEndings("\r\n"),
            (await app.Api.GetAsync("/api/reports/scroll?by=path&format=csv")).Text);
        Assert.Equal(Encoding.UTF8.GetPreamble(), Csv.Of<WhatIf>([])[..3]);
        Assert.Equal("3 3", (await app.ReportAsync("scroll?by=path&limit=1")).Fields("views totalRows"));
    }
}
