using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class DashboardPathTests
{
    [Theory]
    [InlineData("/Dashboard", "/dashboard", "/Dashboard")]
    [InlineData("/dashboard/{id}", "/dashboard", "/dashboard/*")]
    [InlineData("/Viewports/", "/viewports", "/Viewports")]
    [InlineData("{controller=Home}/{action=Index}/{id?}", "/dashboard", "/Dashboard/Index/*")]
    [InlineData("/Dashboard", "/viewports", null)]
    [InlineData("/dashboards", "/dashboard", null)]
    [InlineData("/{**all}", "/dashboard", null)]
    public async Task A_route_of_the_apps_at_the_dashboards_path_gets_one_warning(string own, string path, string? named)
    {
        await using var app = await AnalyticsApp.StartAsync(
            declare: hub => hub.Services.AddControllers().AddApplicationPart(typeof(DashboardController).Assembly),
            map: web =>
            {
                web.MapViewportHubDashboardAt(path);
                IEndpointConventionBuilder _ = own.StartsWith('/') ? web.MapGet(own, () => "own") : web.MapControllerRoute("default", own);
            });

        var warnings = app.App.Log.Where(line => line.Message.Contains("MapViewportHubDashboardAt"));

        Assert.Equal(named is null ? [] : [named], warnings.Select(line => line.GetStructuredStateValue("Route")));
    }

    [Theory]
    [InlineData(null, "../../viewport-hub.js")]
    [InlineData("", "../../../viewport-hub.js")]
    [InlineData("/live", "../../../live/viewport-hub.js")]
    public async Task In_a_group_it_adds_the_slash_and_finds_the_script(string? hubFolder, string script)
    {
        await using var app = await AnalyticsApp.StartAsync(map: web =>
        {
            web.MapGroup("/staff").MapViewportHubDashboardAt("/tools/viewports/");
            if (hubFolder is not null)
                web.MapGroup(hubFolder).MapViewportHub();
        });

        using var page = await app.App.Http.GetAsync("/staff/tools/Viewports");

        Assert.Equal("/staff/tools/viewports/", page.EnsureSuccessStatusCode().RequestMessage!.RequestUri!.AbsolutePath);
        Assert.Equal(script, (await app.Api.GetAsync("/staff/tools/viewports/session")).Json.Fields("script"));
        (await app.Api.GetAsync("/staff/dashboard/")).Expect(404);
    }

    [Theory]
    [InlineData("")]
    [InlineData("/")]
    [InlineData("viewports")]
    [InlineData("/{name}")]
    [InlineData("/a/../b")]
    public async Task Anything_but_a_plain_path_is_refused(string path)
    {
        var refusal = await Assert.ThrowsAsync<ArgumentException>(() =>
            AnalyticsApp.StartAsync(map: web => web.MapViewportHubDashboardAt(path)));

        Assert.Contains("such as /viewports", refusal.Message);
    }
}
