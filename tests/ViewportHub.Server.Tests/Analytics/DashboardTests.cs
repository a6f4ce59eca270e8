using System.Net;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.Analytics.Dashboard;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;

namespace ViewportHub.Tests;

/// <summary>The app's client keeps cookies, as a browser does.</summary>
public sealed partial class DashboardTests
{
    private const string Session = "/dashboard/session";
    private const string RightKey = $"{{'key':'{ApiClient.Key}'}}";

    [Fact]
    public async Task Without_a_sign_in_no_route_gives_any_data_not_even_for_the_bearer_token()
    {
        await using var app = await StartAsync();
        var routes = app.App.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => Guarded().IsMatch(route.RoutePattern.RawText!)).ToList();
        Assert.True(routes.Count > 30);

        var token = await TokenAsync(app);
        foreach (var route in routes)
        {
            var method = HttpMethod.Parse(route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET");
            (await app.Api.SendAsync(method, route.RoutePattern.RawText!, null, token)).Expect(401);
        }

        (await app.Api.GetAsync("/dashboard/api/sites", ("Cookie", $"{KeySignIn.CookieName}=made-up!"))).Expect(401);
    }

    [Fact]
    public async Task A_change_needs_the_token_and_a_sign_in_ends_after_twelve_hours()
    {
        await using var app = await StartAsync();
        var token = await TokenAsync(app);
        (await app.Api.PostAsync(Session, RightKey)).Expect(403);
        (await app.Api.PostAsync(Session, RightKey, token)).Expect(204);

        (await app.Api.PutAsync("/dashboard/api/sites/shop", "{}")).Expect(403);
        (await app.Api.PutAsync("/dashboard/api/sites/shop", "{}", token)).Expect(201);
        (await app.Api.GetAsync("/dashboard/live", ("Origin", "http://localhost:1"))).Expect(403);
        (await app.Api.GetAsync("/api/sites", ("Authorization", ""))).Expect(401);

        app.Time.Advance(KeySignIn.Lifetime);
        (await app.Api.GetAsync("/dashboard/api/sites")).Expect(401);
    }

    [Fact]
    public async Task A_new_key_ends_every_sign_in_and_the_read_only_key_gives_none()
    {
        await using var app = await StartAsync("ReadOnlyKey=only-for-reading");
        var token = await TokenAsync(app);
        (await app.Api.PostAsync(Session, "{'key':'only-for-reading'}", token)).Expect(401);
        (await app.Api.PostAsync(Session, RightKey, token)).Expect(204);

        app.App.Services.GetRequiredService<AdminKey>().Digest = AdminKey.DigestOf("another");

        (await app.Api.GetAsync("/dashboard/api/sites")).Expect(401);
    }

    [Fact]
    public async Task Guesses_are_limited_also_when_they_come_at_once()
    {
        await using var app = await StartAsync("Limits:MaxFailedSignInsPerMinute=10");
        var token = await TokenAsync(app);

        var answers = await Task.WhenAll(
            Enumerable.Range(0, 25).Select(number => app.Api.PostAsync(Session, $"{{'key':'{number}'}}", token)));

        Assert.Equal(10, answers.Count(answer => answer.Status == HttpStatusCode.Unauthorized));
        (await app.Api.PostAsync(Session, RightKey, token)).Expect(429);
        app.Pass(60);
        (await app.Api.PostAsync(Session, RightKey.PadRight(20_000), token)).Expect(413);
        (await app.Api.PostAsync(Session, RightKey, token)).Expect(204);
    }

    [Fact]
    public async Task In_an_app_of_ones_own_its_policy_decides_also_under_a_prefix()
    {
        await using var app = await AnalyticsApp.StartAsync(
            ["AdminKey="],
            hub => HeaderAuthentication.AddTo(hub.Services).AddPolicy("admins", policy => policy.RequireUserName("admin")),
            web => web.MapGroup("/admin").MapViewportHubDashboard("admins"));
        var admin = ("User", "admin");

        foreach (var path in new[] { "/", "/session", "/api/reports/summary", "/live" })
        {
            (await app.Api.GetAsync($"/admin/dashboard{path}")).Expect(401);
            (await app.Api.GetAsync($"/admin/dashboard{path}", ("User", "guest"))).Expect(403);
        }

        Assert.Contains(
            "default-src 'none'",
            (await app.Api.GetAsync("/admin/dashboard", admin)).Expect(200).Headers.GetValues("Content-Security-Policy").Single());
        var session = (await app.Api.GetAsync($"/admin{Session}", admin)).Json;
        Assert.Equal("False True", session.Fields("usesKey signedIn"));
        (await app.Api.PutAsync("/admin/dashboard/api/sites/shop", "{}", admin)).Expect(403);
        (await app.Api.PutAsync("/admin/dashboard/api/sites/shop", "{}", admin, (session.Fields("header"), session.Fields("token"))))
            .Expect(201);
    }

    [Fact]
    public async Task It_cannot_be_mapped_with_neither_key_nor_policy() =>
        Assert.Contains("ViewportHub:AdminKey", (await Assert.ThrowsAsync<StartupException>(() => StartAsync("AdminKey="))).Message);

    [Fact]
    public async Task Synthetic_traffic_replaces_itself_and_never_mixes_with_real_views()
    {
        using var folder = new TemporaryFolder();
        using var server = new ServerProcess(folder, $"--ViewportHub:AdminKey={ApiClient.Key}", "--synthetic-traffic=true");
        var api = await server.StartedAsync();
        async Task<string> ViewsAsync(string site) =>
            (await api.GetAsync($"/api/reports/summary?site={site}")).Expect(200).Json.Fields("views");
        Assert.Contains($"synthetic-demo has {await ViewsAsync("synthetic-demo")} synthetic", server.Output);

        async Task<string> MatchingAsync(string query) =>
            (await api.GetAsync($"/api/reports/what-if?site=synthetic-demo&query={query}")).Expect(200).Json.Fields("matching");
        var handheld = await MatchingAsync("(pointer:coarse)");
        Assert.NotEqual("0", handheld);
        foreach (var query in new[] { "(any-pointer:coarse)", "not (any-pointer:fine)", "(any-hover:none)", "(hover:none)" })
            Assert.Equal(handheld, await MatchingAsync(query));

        Assert.Equal(
            ["/pricing table#prices False", "/ img.hero True"],
            (await api.GetAsync("/api/reports/overflow?site=synthetic-demo")).Json.Rows("path element stopped"));
        var seen = (await api.GetAsync("/api/reports/seen?site=synthetic-demo&by=member")).Json.GetProperty("rows").EnumerateArray()
            .ToDictionary(row => row.Fields("member"), row => row.GetProperty("share").GetDouble());
        Assert.InRange(seen["mobile"], 0.1, seen["laptop"] - 0.2);

        var summary = (await api.GetAsync("/api/reports/summary?site=synthetic-demo")).Json;
        var twice = await Task.WhenAll(api.PostAsync("/api/synthetic-traffic"), api.PostAsync("/api/synthetic-traffic"));
        var views = twice[1].Expect(200).Json.Fields("views");
        // The made-up views depend on the day, which may have changed since the start.
        var after = (await api.GetAsync("/api/reports/summary?site=synthetic-demo")).Json;
        Assert.InRange(after.GetProperty("visibleSeconds").GetDouble() / summary.GetProperty("visibleSeconds").GetDouble(), 0.9, 1.1);
        Assert.Equal((views, "0"), (await ViewsAsync("synthetic-demo"), await ViewsAsync("default")));
        Assert.Equal("False", (await api.GetAsync("/api/sites/synthetic-demo")).Json.Fields("recording"));

        (await api.PutAsync("/api/sites/synthetic-demo", "{'recording':true}")).Expect(200);
        (await api.PostAsync("/api/synthetic-traffic")).Expect(409);
    }

    private static Task<AnalyticsApp> StartAsync(params string[] settings) => AnalyticsApp.StartAsync(settings, map: web =>
    {
        web.MapViewportHubDashboard();
        web.MapViewportHubApi();
    });

    private static async Task<(string, string)> TokenAsync(AnalyticsApp app)
    {
        var session = (await app.Api.GetAsync(Session)).Expect(200).Json;
        return (session.Fields("header"), session.Fields("token"));
    }

    [GeneratedRegex("^/dashboard/(api|live)")]
    private static partial Regex Guarded();
}
