using Microsoft.Extensions.DependencyInjection;
using ViewportHub.Analytics.Reports;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Tests;

/// <summary>Questions that nobody had thought of when the views were recorded.</summary>
public sealed class PastViewTests
{
    [Theory]
    [InlineData("(min-widht: 48em)", "min-widht")]
    [InlineData("mobile", "mobile")]
    [InlineData("and and", "position")]
    public async Task A_segment_that_is_no_usable_query_is_refused(string segment, string named)
    {
        await using var app = await AnalyticsApp.StartAsync();

        var answer = await app.Api.GetAsync($"/api/reports/summary?segment={Uri.EscapeDataString(segment)}");

        Assert.Equal(["segment"], answer.Expect(400).BadFields);
        Assert.Contains(named, answer.Text);
    }

    [Fact]
    public async Task A_ladder_that_is_added_or_moved_applies_to_past_views()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.App.OpenPageAsync(500);
        app.Pass(1);
        await page.ReportAsync(new { width = 1100 });
        await app.CloseAsync(page);
        page = await app.App.OpenPageAsync(700);
        app.Pass(2);
        await app.CloseAsync(page);

        (await app.Api.PostAsync("/api/presets", "{'group':'size','steps':{'s':0,'m':600,'l':1000}}")).Expect(200);
        Assert.Equal(["l 0 1 0", "m 1 1 2", "s 1 1 1"], await OfGroupAsync("boundaries", "id opened views seconds"));
        Assert.Equal(["size 2 1 3"], await OfGroupAsync("groups", "group opened openedShare seconds"));
        Assert.Empty(await OfGroupAsync("crossings", "id"));

        await app.CloseAsync(await app.App.OpenPageAsync(650));
        (await app.Api.PostAsync("/api/presets", "{'group':'size','steps':{'s':0,'m':680,'l':1000}}")).Expect(200);
        Assert.Equal(["s 2", "m 1"], await app.RowsAsync("scroll?by=member&group=size", "name views"));

        async Task<string[]> OfGroupAsync(string report, string fields) => [.. (await app.RowsAsync(report, $"group {fields}"))
            .Where(row => row.StartsWith("size ", StringComparison.Ordinal)).Select(row => row[5..]).Order()];
    }

    [Fact]
    public async Task A_view_that_hysteresis_kept_in_a_member_stays_there()
    {
        await using var app = await AnalyticsApp.StartAsync(declare: hub => hub.AddBoundaries(
            [.. Boundary.Ladder("size", ("s", 0), ("l", 600)).Select(member => member with { Hysteresis = 50 })]));
        var page = await app.App.OpenPageAsync(500);
        await page.ReportAsync(new { width = 620 });
        await page.ReportAsync(new { path = "/next" });

        var recorded = (await app.RowsAsync("crossings?path=/next", "group id")).Single(row => row.StartsWith('s'));
        Assert.Equal([recorded], await app.RowsAsync("scroll?by=member&group=size&path=/next", "group name"));
    }

    [Fact]
    public async Task A_boundary_that_is_limited_to_some_paths_has_its_share_of_those()
    {
        await using var app = await AnalyticsApp.StartAsync(
            declare: hub => hub.AddBoundaries([Boundary.Width("table", at: 800) with { Paths = ["/pricing"], Group = "plans" }]));
        foreach (var (path, width) in new[] { ("/pricing", 900), ("/pricing", 400), ("/", 900), ("/", 900), ("/", 900) })
            await (await app.App.ConnectAsync()).ReportAsync(new { width, height = 700, path });
        app.Pass(1);

        const string Shares = "eligibleViews eligibleSeconds openedShare timeShare";
        Assert.Equal(["wide 5 5 0.8 0.8", "narrow 5 5 0.2 0.2", "table 2 2 0.5 0.5"], await app.RowsAsync("boundaries", $"id {Shares}"));
        Assert.Equal(["layout 5 5 1 1", "plans 2 2 0.5 0.5"], await app.RowsAsync("groups", $"group {Shares}"));
    }

    [Fact]
    public async Task A_view_counts_as_having_matched_what_it_was_turned_resized_or_switched_to()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var phone = await app.JoinAsync("phone", new { width = 390, height = 800, view = 1 });
        await phone.ReportAsync(new { width = 800, height = 390 });
        await phone.ReportAsync(new { width = 390, height = 800 });
        var window = await app.JoinAsync("window", new { width = 1400, height = 900, view = 1 });
        foreach (var width in Enumerable.Range(0, 81).Select(step => 1000 + (10 * Math.Abs(step - 40))))
            await window.ReportAsync(new { width });
        await app.RestartAsync();
        await app.JoinAsync("phone", new { width = 390, height = 800, view = 1, media = new { hover = "none" } });
        await app.FlushAsync();

        var (services, day) = (app.App.Services, new DateOnly(2026, 3, 10));
        var site = services.GetRequiredService<SiteCatalog>().Require(null);
        string[] queries =
            ["(orientation: landscape) and (max-height: 500px)", "(width: 1000px)", "(hover: none)", "(width > 500px)", "(width < 300px)"];
        var (views, matching, ever) = await Population.CountEverAsync(
            new(services.GetRequiredService<IAnalyticsStore>(), site, day, day, null, default), [.. queries.Select(MediaQuery.Parse)]);

        Assert.Equal(2, views);
        Assert.Equal([0, 0, 0, 1, 0], matching);
        Assert.Equal([1, 1, 1, 2, 0], ever);
    }

    [Fact]
    public void Of_many_states_a_view_keeps_the_extremes_and_spreads_the_rest()
    {
        List<ViewState> states = [];
        for (var width = 300; width <= 1900; width += 5)
            ViewState.Remember(states, new(width, 700, Media: 1));

        double[] widths = [.. states.Select(state => state.Width).Order()];
        Assert.Equal((ViewState.MaxLater, 300, 1900), (widths.Length, widths[0], widths[^1]));
        Assert.All(widths.Zip(widths.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0, 500));
    }
}
