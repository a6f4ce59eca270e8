using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.Core.Tracking;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

public sealed class RecordingTests
{
    private const string Times = "views visibleSeconds engagedSeconds";

    [Fact]
    public async Task Time_counts_while_visible_and_is_engaged_while_focused()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.App.OpenPageAsync(400);
        app.Pass(3);
        await page.ReportAsync(new { focused = false });
        app.Pass(4);
        await page.ReportAsync(new { width = 900 });
        app.Pass(6);
        await page.ReportAsync(new { visible = false });
        app.Pass(100);
        await page.ReportAsync(new { visible = false, width = 400 });
        app.Pass(100);

        Assert.Equal("1 13 3", (await app.ReportAsync("summary")).Fields(Times));
        Assert.Equal(["narrow 1 1 7", "wide 0 1 6"], await app.RowsAsync("boundaries", "id opened views seconds"));
        Assert.Equal(["narrow 1 1 1", "wide 1 1 0"], await app.RowsAsync("crossings", "id enters leaves initial"));
    }

    [Fact]
    public async Task Engaged_time_stops_while_the_visitor_is_idle()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.App.OpenPageAsync(400);
        app.Pass(30);
        await page.ReportAsync(new { idle = true });
        app.Pass(90);
        await page.ReportAsync(new { idle = false });
        app.Pass(5);

        Assert.Equal("1 125 35", (await app.ReportAsync("summary")).Fields(Times));
    }

    [Fact]
    public async Task One_write_covers_more_pages_than_are_collected_at_once()
    {
        await using var app = await AnalyticsApp.StartAsync(["Limits:MaxConnectionsPerAddress=0"]);
        List<RawPage> pages = [];
        while (pages.Count < 1001)
        {
            pages.Add(await RawPage.ConnectAsync(app.App.Http.BaseAddress!));
            await pages[^1].SendAsync(RawPage.Call("Report", "{'width':1,'height':1}"));
            await pages[^1].SettleAsync();
        }

        app.Pass(2);

        Assert.Equal("1001 2002 2002", (await app.ReportAsync("summary")).Fields(Times));
        pages.ForEach(page => page.Dispose());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_page_that_comes_back_goes_on_with_its_view(bool afterRestart)
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.JoinAsync("key", new { width = 400, height = 700, view = 1 });
        app.Pass(2);
        await (afterRestart ? app.RestartAsync() : app.CloseAsync(page));
        app.Pass(60);
        await app.JoinAsync("key", new { width = 900, height = 700, view = 1 });
        app.Pass(5);

        Assert.Equal("1 7 7", (await app.ReportAsync("summary")).Fields(Times));
        Assert.Equal(["400 1"], await app.RowsAsync("widths", "pixels views"));
        Assert.Equal(["narrow 1 2", "wide 0 5"], await app.RowsAsync("boundaries", "id opened seconds"));
    }

    [Fact]
    public async Task Each_change_of_path_is_a_view_and_only_the_first_has_load_times()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.App.ConnectAsync();
        await page.ReportAsync(new { width = 400, height = 700, path = "/a?email=someone" });
        await page.ReportAsync(new { domInteractive = 312.4, domComplete = 1270 });
        await page.ReportAsync(new { path = "/a#top" });
        await page.ReportAsync(new { path = "/b", domComplete = 9000 });
        await page.ReportAsync(new { path = "/a" });

        Assert.Equal(["/a 2", "/b 1"], await app.RowsAsync("scroll?by=path", "name views"));
        Assert.Equal("310 1300 1300", (await app.ReportAsync("summary")).Fields("interactiveMedian completeMedian completeP75"));
    }

    [Fact]
    public async Task An_edit_is_no_crossing_and_a_view_opens_in_one_member_of_a_group()
    {
        await using var app = await AnalyticsApp.StartAsync();
        (await app.Api.PostAsync("/api/presets", "{'group':'size','steps':{'s':0,'l':600}}")).Expect(200);
        await app.App.OpenPageAsync(500);
        app.Pass(1);
        (await app.Api.PostAsync("/api/presets", "{'group':'size','steps':{'s':0,'m':450,'l':600}}")).Expect(200);
        app.Pass(2);

        Assert.Equal(["m 0 0 0", "narrow 0 0 1", "s 0 0 1"], await app.RowsAsync("crossings", "id enters leaves initial"));
        Assert.Equal(["m 2", "narrow 3", "s 1"], await app.RowsAsync("boundaries", "id seconds"));
    }

    [Theory]
    [InlineData("{}", false, 1)]
    [InlineData("{}", true, 0)]
    [InlineData("{'honorGpc':false}", true, 1)]
    [InlineData("{'recording':false}", false, 0)]
    public async Task A_site_decides_what_is_recorded(string settings, bool sendsGpc, int views)
    {
        await using var app = await AnalyticsApp.StartAsync();
        (await app.Api.PutAsync("/api/sites/default", settings)).Expect(200);
        var page = await app.App.ConnectAsync(null, sendsGpc ? [("Sec-GPC", "1")] : []);
        await page.ReportAsync(new { width = 400, height = 700 });

        await page.ExpectAsync("*narrow");
        Assert.Equal($"{views}", (await app.ReportAsync("summary")).Fields("views"));
    }

    [Fact]
    public async Task Switching_recording_off_stops_open_pages_too_and_configuration_can_fix_it()
    {
        await using var app = await AnalyticsApp.StartAsync(["Sites:quiet:Recording=false"]);
        await app.App.OpenPageAsync(400);
        await app.App.OpenPageAsync(400, "quiet");
        app.Pass(2);
        (await app.Api.PutAsync("/api/sites/default", "{'recording':false}")).Expect(200);
        app.Pass(5);

        Assert.Equal("1 2 2", (await app.ReportAsync("summary")).Fields(Times));
        Assert.Equal("0", (await app.ReportAsync("summary?site=quiet")).Fields("views"));
        Assert.Equal(["recording"], (await app.Api.PutAsync("/api/sites/quiet", "{'recording':true}")).Expect(409).BadFields);
    }

    [Fact]
    public async Task A_stranger_cannot_store_many_paths_ids_or_words()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxPathsPerDay=3", "Analytics:MaxPageBoundariesPerDay=2"]);
        var page = await app.App.ConnectAsync();
        for (var number = 0; number < 10; number++)
        {
            await page.InvokeAsync("Register", new { id = $"own{number}", metric = "width", at = 1 });
            var media = new Dictionary<string, string> { ["hover"] = "secret", ["secret"] = "none", ["resolution"] = "secret" };
            await page.ReportAsync(new { width = 400, height = 700, path = $"/{number}/{new string('x', 2000)}", media });
        }

        var paths = await app.RowsAsync("scroll?by=path", "views name");
        Assert.Equal(("7 (other)", 4, 258), (paths[0], paths.Length, paths[1].Length));
        Assert.Equal(["narrow site", "own0 page", "own1 page"], await app.RowsAsync("boundaries", "id source"));
        using var database = app.OpenDatabase();
        Assert.DoesNotContain(database.Query("SELECT text FROM terms", row => row.GetString(0)), text => text.Contains("secret"));
    }

    [Fact]
    public async Task Views_expire_and_go_with_their_site()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:RetentionDays=2"]);
        (await app.Api.PutAsync("/api/sites/gone", "{}")).Expect(201);
        await app.CloseAsync(await app.App.OpenPageAsync(400));
        app.Time.Advance(TimeSpan.FromDays(1));
        await app.CloseAsync(await app.App.OpenPageAsync(500));
        await app.CloseAsync(await app.App.OpenPageAsync(600, "gone"));
        Assert.Equal(["400", "500"], await app.RowsAsync("widths", "pixels"));

        (await app.Api.DeleteAsync("/api/sites/gone")).Expect(204);
        using var database = app.OpenDatabase();
        app.Time.Advance(TimeSpan.FromHours(12));
        await app.FlushAsync();
        await Wait.UntilAsync(() => database.Query("SELECT width FROM views", row => row.GetDouble(0)) is [500]);
        Assert.Equal(["500"], await app.RowsAsync("widths", "pixels"));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(230)]
    public async Task A_snapshot_that_crosses_nothing_allocates_nothing(int overflow)
    {
        await using var app = await AnalyticsApp.StartAsync(declare: hub => hub.AddBoundaries([Boundary.InView("cta", "a", at: 50)]));
        await app.JoinAsync("key", new { width = 400, height = 700, overflow, overflowElement = "table", inView = new { a = 0 } });
        var page = app.App.Services.GetRequiredService<PageRegistry>().Present.Single();
        var snapshots = Enumerable.Range(0, 1000)
            .Select(top => page.Viewport.Snapshot with { ScrollTop = top, ScrollHeight = 1700 })
            .ToArray();
        page.Observer!.Advanced(snapshots[0], [], Cause.Report);

        var before = GC.GetAllocatedBytesForCurrentThread();
        foreach (var snapshot in snapshots)
            page.Observer.Advanced(snapshot, [], Cause.Report);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(["1"], await app.RowsAsync("scroll", "reached100"));
    }

    [Fact]
    public async Task Analytics_without_a_store_says_what_to_add()
    {
        var failure = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(hub => hub.AddAnalytics()));

        Assert.Contains("AddSqlite", failure.Message);
    }
}
