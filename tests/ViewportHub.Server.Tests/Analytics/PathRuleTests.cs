using ViewportHub.AspNetCore.Errors;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

public sealed class PathRuleTests
{
    private const string Rules = """
        [{'match':'/product/new'},{'match':'/product/*','as':'/product/:id'},{'match':'/reset/*','record':false},
         {'match':'/café/*','as':'/café/…'},{'match':'/#/order/*','as':'/#/order'}]
        """;

    [Fact]
    public async Task The_first_rule_that_matches_decides_what_is_stored_and_boundaries_see_the_real_path()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await SetAsync(app, Rules);
        (await app.Api.PostAsync("/api/boundaries", "{'id':'one','metric':'width','at':1,'paths':['/product/secret1']}")).Expect(201);
        var page = await app.App.ConnectAsync();

        string[] paths = ["/product/secret1", "/product/secret2", "/product/new", "/reset/secret", "/caf%c3%a9/secret", "/#/order/secret"];
        foreach (var fullPath in paths)
            await page.ReportAsync(new { width = 400, height = 700, fullPath });

        var rows = await app.RowsAsync("scroll?by=path", "name views");
        Assert.Equal(["/product/:id 2", "/#/order 1", "/café/… 1", "/product/new 1"], rows);
        Assert.Equal("2 1", (await app.ReportAsync("summary?path=/product/:id")).Fields("views leftOutByRule"));
        Assert.Equal("/product/secret1", page.Crossings.First(crossing => crossing.Id == "one").Snapshot.Path);
        Assert.DoesNotContain("secret", app.ReadFiles());
    }

    [Theory]
    [InlineData("/product/1", "/product/2")]
    [InlineData("/reset/1", "/reset/2")]
    public async Task Not_even_a_key_depends_on_a_path_that_a_rule_hides(string one, string other)
    {
        Assert.Equal(await KeyAsync(one), await KeyAsync(other));

        static async Task<long> KeyAsync(string path)
        {
            await using var app = await AnalyticsApp.StartAsync();
            await SetAsync(app, Rules);
            await app.JoinAsync("key", new { width = 400, height = 700, path });
            await app.FlushAsync();
            using var database = app.OpenDatabase();
            return Assert.Single(database.Query("SELECT key FROM views UNION ALL SELECT key FROM left_out", row => row.GetInt64(0)));
        }
    }

    [Theory]
    [InlineData("/product/1", "/product/1 1 7")]
    [InlineData("/reset/1", "/reset/1 1 2")]
    public async Task An_open_view_keeps_its_name_through_an_edit_and_stops_if_its_path_is_left_out(string path, string row)
    {
        await using var app = await AnalyticsApp.StartAsync();
        var snapshot = new { width = 400, height = 700, view = 1, path };
        await app.JoinAsync("key", snapshot);
        app.Pass(2);
        await SetAsync(app, Rules);
        app.Pass(2);
        await app.RestartAsync();
        await app.JoinAsync("key", snapshot);
        app.Pass(3);

        Assert.Equal([row], await app.RowsAsync("scroll?by=path", "name views visibleSeconds"));
        Assert.Equal("0", (await app.ReportAsync("summary")).Fields("leftOut"));
    }

    [Fact]
    public async Task An_open_page_is_recorded_from_when_its_rule_goes()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await SetAsync(app, Rules);
        await app.JoinAsync("key", new { width = 400, height = 700, path = "/reset/1" });
        app.Pass(2);
        await app.FlushAsync();

        (await app.Api.PutAsync("/api/sites/default", "{}")).Expect(200);
        app.Pass(3);

        Assert.Equal("1 3 0", (await app.ReportAsync("summary")).Fields("views visibleSeconds leftOut"));
    }

    [Fact]
    public async Task Every_fault_is_named_by_its_field()
    {
        await using var app = await TestApp.StartAsync();

        var refused = await app.Api.PutAsync("/api/sites/default", """
            {'recordBots':1,'pathRules':['/a',{'as':'b'},{'match':'/c','as':'/d','record':false},{'match':'/e','record':'no','to':'/f'}]}
            """);

        Assert.Equal(
            "pathRules[0] pathRules[1].as pathRules[1].match pathRules[2].as pathRules[3].record pathRules[3].to recordBots",
            string.Join(' ', refused.Expect(400).BadFields));
        foreach (var rules in new[] { "{}", $"[{string.Join(',', Enumerable.Repeat("{'match':'/'}", 101))}]" })
            Assert.Equal(["pathRules"], (await app.Api.PutAsync("/api/sites/default", $"{{'pathRules':{rules}}}")).Expect(400).BadFields);
    }

    [Fact]
    public async Task Code_and_configuration_can_fix_the_rules_and_what_was_fetched_can_be_sent_back()
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.AddSite("blog", site => (site.RecordFrames, site.PathRules) = (true, [new() { Match = "/a/*", As = "/a" }])),
            ["Sites:shop:PathRules:10:Match=/*", "Sites:shop:PathRules:2:Match=/r/*", "Sites:shop:PathRules:2:Record=false",
                "Sites:shop:RecordBots=true"]);

        var (blog, shop) = (await app.Api.GetAsync("/api/sites/blog"), await app.Api.GetAsync("/api/sites/shop"));

        Assert.Equal("""True [{"match":"/a/*","as":"/a"}]""", blog.Json.Fields("recordFrames pathRules"));
        Assert.Equal("""True [{"match":"/r/*","record":false},{"match":"/*"}]""", shop.Json.Fields("recordBots pathRules"));
        (await app.Api.PutAsync("/api/sites/shop", shop.Text)).Expect(200);
        Assert.Equal(["pathRules"], (await app.Api.PutAsync("/api/sites/shop", "{'pathRules':[]}")).Expect(409).BadFields);
    }

    [Fact]
    public async Task A_bad_rule_in_the_settings_stops_the_start()
    {
        var failure = await Assert.ThrowsAsync<StartupException>(() =>
            TestApp.StartAsync(settings: ["Sites:shop:PathRules:0:Match=caf\uFFFD", "Sites:shop:PathRules:0:Recrod=false"]));

        Assert.Contains("pathRules[0].match must start with a slash", failure.Message);
        Assert.Contains("Save the file as UTF-8", failure.Message);
        Assert.Contains("PathRules:0:Recrod is not a setting", failure.Message);
    }

    private static async Task SetAsync(AnalyticsApp app, string rules) =>
        (await app.Api.PutAsync("/api/sites/default", $"{{'pathRules':{rules}}}")).Expect(200);
}
