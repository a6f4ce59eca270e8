namespace ViewportHub.Tests;

public sealed class SeenReportTests
{
    private static readonly object Button = new { a = new { width = 9, height = 9 } };

    [Fact]
    public async Task Only_views_that_had_the_element_while_it_was_watched_count()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.CloseAsync(await app.JoinAsync("before", Showing(400, 0)));
        await PutAsync(app, "{'id':'cta','metric':'inView','element':'a','at':50}, {'id':'gone','metric':'inView','element':'a','max':1}");

        await app.JoinAsync("never-near", new { width = 400, height = 700, elements = Button });
        var routed = await app.JoinAsync(
            "routed", new { width = 400, height = 700, view = 2, provisional = true, elements = Button });
        await routed.ReportAsync(new { provisional = false, elements = new { a = (object?)null } });
        await app.JoinAsync("no-button", new { width = 400, height = 700, inView = new { a = 0 }, elements = new { a = (object?)null } });
        await app.JoinAsync("missed", Showing(900, 49));
        await app.JoinAsync("at-once", Showing(900, 100));
        var page = await app.JoinAsync("in-passing", Showing(400, 0));
        await app.FlushAsync();
        await page.ReportAsync(Showing(400, 60));
        await page.ReportAsync(Showing(900, 0));

        Assert.Equal(["cta site a inView 50 4 2"], await app.RowsAsync("seen", "id source element metric at views seen"));
        Assert.Equal(["narrow 2 1 0.5", "wide 2 1 0.5"], (await app.RowsAsync("seen?by=member", "member views seen share"))[1..]);
        Assert.Equal(["2 1"], await app.RowsAsync("seen?segment=(width<500px)", "views seen"));
    }

    [Fact]
    public async Task Views_from_before_an_edit_or_from_other_paths_are_not_mixed_in()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await PutAsync(app, "{'id':'cta','metric':'inView','element':'a','at':50}");
        await app.CloseAsync(await app.JoinAsync("before", Showing(400, 60)));
        await PutAsync(app, "{'id':'cta','metric':'seenFor','element':'a','at':1.5,'paths':['/']}");
        await app.JoinAsync("after", new { width = 400, height = 700, seenFor = new { a = 1 } });
        await app.JoinAsync("elsewhere", new { width = 400, height = 700, seenFor = new { a = 1 }, path = "/blog" });

        Assert.Equal(["inView 50 1 1", "seenFor 1.5 1 0"], (await app.RowsAsync("seen", "metric at views seen")).Order());
    }

    [Fact]
    public async Task A_pages_own_boundaries_are_limited_and_their_selectors_are_not_stored()
    {
        await using var app = await AnalyticsApp.StartAsync(["Analytics:MaxPageBoundariesPerDay=1"]);
        var page = await app.JoinAsync("key", new { width = 400, height = 700 });
        await page.InvokeAsync("Register", Own("first"));
        await page.InvokeAsync("Register", Own("second"));
        await page.ReportAsync(new { inView = new { order4711 = 100 } });

        Assert.Equal(["first page  1 1"], await app.RowsAsync("seen", "id source element views seen"));
        Assert.DoesNotContain("order4711", app.ReadFiles());

        static object Own(string id) => new { id, metric = "inView", element = "order4711", at = 50 };
    }

    private static async Task PutAsync(AnalyticsApp app, string boundaries) =>
        (await app.Api.PutAsync("/api/boundaries", $"[{boundaries}]")).Expect(200);

    private static object Showing(int width, int percent) =>
        new { width, height = 700, inView = new { a = percent }, elements = Button };
}
