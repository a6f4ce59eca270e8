using ByNSwag;
using Xunit;

/// <summary>This client checks each answer against the description, so it calls every operation.</summary>
internal static class NSwagCalls
{
    private const string Site = "nswag";
    private const string Demo = "synthetic-demo";

    public static async Task RunAsync(HttpClient http, string url, string page)
    {
        var api = new Client(http) { BaseUrl = url };
        await EditSiteAsync(api);
        await EditBoundariesAsync(api);
        await ReachPagesAsync(api, page);
        await ReadReportsAsync(api);
        await api.DeleteSiteAsync(Site);
    }

    private static async Task EditSiteAsync(Client api)
    {
        await api.CreateSiteAsync(new() { Id = Site, PathRules = [new() { Match = "/reset/*", Record = false }] });
        var site = await api.GetSiteAsync(Site);
        site.Result.Pace = 250;
        await api.PutSiteAsync(Site, site.Result, if_Match: site.Headers["ETag"].Single());
        Assert.Equal(250, (await api.ListSitesAsync()).Result.Single(one => one.Id == Site).Pace);
    }

    private static async Task EditBoundariesAsync(Client api)
    {
        await api.CreateBoundaryAsync(new() { Id = "wide", Metric = BoundaryMetric.Width, At = "48rem" }, Site);
        var wide = await api.GetBoundaryAsync("wide", Site);
        Assert.Equal("48rem", wide.Result.At);

        var tag = wide.Headers["ETag"].Single();
        wide.Result.At = 900;
        await api.PutBoundaryAsync("wide", wide.Result, Site, if_Match: tag);
        var stale = await Assert.ThrowsAsync<ApiException<ProblemDetails>>(() => api.DeleteBoundaryAsync("wide", Site, if_Match: tag));
        Assert.Equal(412, stale.Result.Status);
        await api.DeleteBoundaryAsync("wide", Site);

        await api.ReplaceBoundariesAsync(
            [
                new() { Id = "middle", Metric = BoundaryMetric.Width, Min = 600, Max = 800, Inclusion = "(]", Data = new { columns = 2 } },
                new() { Id = "upright", Metric = BoundaryMetric.Orientation, Is = "portrait" },
                new() { Id = "seen", Metric = BoundaryMetric.Visible, Is = true },
                new() { Id = "dark", Query = "(prefers-color-scheme: dark)" },
            ],
            Site);
        var holding = await api.EvaluateAsync(new() { Snapshot = new() { Width = 800, Height = 600 } }, Site);
        Assert.Equal(["middle", "seen"], holding.Result.Matches.Where(match => match.Value).Select(match => match.Key));

        var preset = (await api.ListPresetsAsync()).Result.Single(one => one.Name == "tailwind");
        await api.ApplyPresetAsync(preset.Name, site: Site);
        await api.ApplyLadderAsync(
            new() { Group = "own", Steps = new Dictionary<string, object> { ["s"] = 0, ["l"] = "60em" } }, site: Site);
        Assert.Equal(4 + preset.Boundaries.Count + 2, (await api.ListBoundariesAsync(Site)).Result.Count);

        var bad = await Assert.ThrowsAsync<ApiException<HttpValidationProblemDetails>>(
            () => api.CreateBoundaryAsync(new() { Id = "bad", Metric = BoundaryMetric.Width, At = "wide" }, Site));
        Assert.Equal(["at"], bad.Result.Errors.Keys);
    }

    private static async Task ReachPagesAsync(Client api, string page)
    {
        Assert.Equal(page, Assert.Single((await api.ListPagesAsync(limit: 10)).Result).Id);
        Assert.Equal(390.5, (await api.GetPageAsync(page)).Result.Snapshot.Width);
        Assert.Equal(1, (await api.SendToPageAsync(page, new() { Name = "hello", Data = new { from = "NSwag" } })).Result.Pages);
        Assert.Equal(0, (await api.SendToPagesAsync(new() { Name = "hello", Where = "desktop" })).Result.Pages);
    }

    private static async Task ReadReportsAsync(Client api)
    {
        var views = (await api.MakeSyntheticTrafficAsync()).Result.Views;
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-40), DateTimeOffset.UtcNow.AddDays(1));

        Assert.Equal(views, (await api.GetSummaryReportAsync(Demo, from, to)).Result.Views);
        Assert.Equal(views, (await api.GetTimelineReportAsync(Demo, from, to)).Result.Rows.Sum(day => day.Views));
        Assert.All((await api.GetWidthsReportAsync(step: 100, Demo)).Result.Rows, row => Assert.Equal(0, row.Pixels % 100));
        Assert.NotEmpty((await api.GetHeightsReportAsync(site: Demo)).Result.Rows);
        Assert.Equal(2, (await api.GetBoundariesReportAsync(limit: 2, Demo)).Result.Rows.Count);
        Assert.NotEmpty((await api.GetGroupsReportAsync(site: Demo)).Result.Rows);
        Assert.NotEmpty((await api.GetCrossingsReportAsync(site: Demo)).Result.Rows);
        Assert.NotEmpty((await api.GetScrollReportAsync(site: Demo)).Result.Rows);
        Assert.Equal(100, (await api.GetScrollMapReportAsync(by: "member", site: Demo)).Result.Members.First().Rows.Count);
        Assert.Equal("#signup", Assert.Single((await api.GetSeenReportAsync(site: Demo)).Result.Rows).Element);
        Assert.Equal("table#prices", (await api.GetOverflowReportAsync(site: Demo)).Result.Rows.First().Element);
        Assert.NotEmpty((await api.GetAdviceReportAsync(Demo)).Result.Rows);
        Assert.InRange((await api.GetWhatIfReportAsync("(min-width: 48em)", Demo)).Result.Matching, 1, views - 1);

        using var css = new MemoryStream("a { }\n@media (min-width: 48em) { a { color: red } }"u8.ToArray());
        Assert.Equal(2, Assert.Single((await api.AuditStylesheetAsync(css, Demo)).Result.Rows).Line);
    }
}
