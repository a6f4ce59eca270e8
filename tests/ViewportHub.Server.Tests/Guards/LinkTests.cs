using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

/// <summary>Which routes a link opens is in <see cref="RouteTable"/>.</summary>
[Collection(nameof(OnPostgres))]
public sealed class LinkTests(PostgresServer postgres)
{
    private const string Links = "/api/sites/shop/links";

    [Fact]
    public async Task A_link_shows_its_own_site_until_that_is_deleted_and_its_secret_is_kept_nowhere()
    {
        await using var app = await AnalyticsApp.StartAsync(
            declare: hub => hub.Services.AddLogging(log => log.SetMinimumLevel(LogLevel.Trace)), map: Map);
        (await app.Api.PostAsync(Links, "{'name':'Ann'}")).Expect(404);
        (await app.Api.PutAsync("/api/sites/shop", "{}")).Expect(201);
        var secret = (await app.Api.PostAsync(Links, "{'name':'Ann'}")).Expect(201).Json.Fields("secret");
        (await app.Api.PutAsync("/api/sites/shop", "{'pathRules':[{'match':'/hidden/*','record':false}]}")).Expect(200);
        await app.RestartAsync();

        (await LookAsync(app.App, secret)).Expect(200);
        Assert.Equal(
            """[{"id":"shop","timeZone":null,"recording":null,"revision":3}]""",
            (await LookAsync(app.App, secret, "sites?site=shop")).Text);
        foreach (var query in new[] { "", "site=default", "site=nowhere", "site=shop&site=default", "site=shop&SITE=default", "site=Shop" })
            (await LookAsync(app.App, secret, $"reports/summary?{query}")).Expect(401);

        var listed = (await app.Api.GetAsync(Links)).Text + (await app.Api.GetAsync("/api/sites")).Text;
        var stored = string.Concat(Directory.GetFiles(app.DataDirectory, "sites.db*").Select(File.ReadAllText));
        Assert.All([listed, stored], text => Assert.Contains("Ann", text));
        Assert.Contains("shared/api/reports/summary", app.App.LogText);
        Assert.DoesNotContain(secret, listed + stored + app.App.LogText);
        Assert.DoesNotContain("digest", listed);

        (await app.Api.DeleteAsync("/api/sites/shop")).Expect(204);
        (await app.Api.PutAsync("/api/sites/shop", "{}")).Expect(201);
        (await LookAsync(app.App, secret)).Expect(401);
    }

    [Fact]
    public async Task A_link_is_made_and_revoked_on_every_node_and_the_others_stay()
    {
        var database = postgres.NewDatabase();
        Task<TestApp> StartAsync() => TestApp.StartAsync(hub => hub.AddPostgres(database).AddAnalytics(), map: Map);
        await using var one = await StartAsync();
        await using var two = await StartAsync();
        (await one.Api.PutAsync("/api/sites/shop", "{}")).Expect(201);
        var ann = (await one.Api.PostAsync(Links, "{'name':'Ann'}")).Expect(201).Json;
        var bob = (await two.Api.PostAsync(Links, "{'name':'Bob'}")).Expect(201).Json;
        (await LookAsync(two, ann.Fields("secret"))).Expect(200);

        (await one.Api.DeleteAsync($"{Links}/{ann.Fields("id")}")).Expect(204);

        (await LookAsync(one, ann.Fields("secret"))).Expect(401);
        await Wait.UntilAsync(async () => (await LookAsync(two, ann.Fields("secret"))).Status == HttpStatusCode.Unauthorized);
        (await LookAsync(one, bob.Fields("secret"))).Expect(200);
        (await two.Api.DeleteAsync($"{Links}/{ann.Fields("id")}")).Expect(404);
    }

    [Fact]
    public async Task Names_and_the_number_of_links_are_limited()
    {
        await using var app = await AnalyticsApp.StartAsync();
        const string Address = "/api/sites/default/links";

        foreach (var body in new[] { "{}", "{'name':' '}", "{'name':'a\\nb'}", $"{{'name':'{new string('a', 101)}'}}" })
            Assert.Equal(["name"], (await app.Api.PostAsync(Address, body)).Expect(400).BadFields);
        for (var made = 0; made < 100; made++)
            (await app.Api.PostAsync(Address, "{'name':'Ann'}")).Expect(201);

        Assert.Contains("100 links", (await app.Api.PostAsync(Address, "{'name':'Ann'}")).Expect(409).Detail);
    }

    private static Task<Answer> LookAsync(TestApp app, string secret, string route = "reports/summary?site=shop") =>
        app.Api.GetAsync($"/dashboard/shared/api/{route}", ApiClient.NoKey, ("ViewportHub-Link", secret));

    private static void Map(WebApplication app)
    {
        app.MapViewportHubApi();
        app.MapViewportHubDashboard();
    }
}
