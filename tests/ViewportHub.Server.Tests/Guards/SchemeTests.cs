using System.Text.Json;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using ViewportHub.Analytics.Dashboard;
using ViewportHub.AspNetCore.Subscribers;

namespace ViewportHub.Tests;

public sealed class SchemeTests
{
    [Theory]
    [InlineData(null)]
    [InlineData("a", "a")]
    [InlineData(null, "a", "b")]
    public async Task The_apps_default_scheme_is_what_it_would_be_without_the_library(string? expected, params string[] schemes)
    {
        await using var app = await TestApp.StartAsync(hub =>
            Array.ForEach(schemes, name => hub.Services.AddAuthentication().AddCookie(name)));

        var provider = app.Services.GetRequiredService<IAuthenticationSchemeProvider>();
        Assert.Equal(expected, (await provider.GetDefaultChallengeSchemeAsync())?.Name);
    }

    [Theory]
    [InlineData("before")]
    [InlineData("after")]
    [InlineData("never")]
    public async Task Routes_have_a_policy_if_the_app_has_called_UseAuthorization_and_are_closed_either_way(string when)
    {
        await using var app = await TestApp.StartAsync(map: web =>
        {
            if (when == "before")
                web.UseAuthorization();
            web.MapViewportHubApi();
            if (when == "after")
                web.UseAuthorization();
        });

        Assert.All(app.Services.GetRequiredService<EndpointDataSource>().Endpoints, route =>
            Assert.Equal(when == "before", route.Metadata.GetMetadata<AuthorizationPolicy>() is not null));
        (await app.Api.GetAsync("/api/sites", ApiClient.NoKey)).Expect(401);
        (await app.Api.GetAsync("/api/sites")).Expect(200);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_apps_own_authentication_service_is_still_called(bool isFactory)
    {
        var services = new ServiceCollection().AddLogging();
        _ = isFactory
            ? services.AddScoped<IAuthenticationService>(provider => ActivatorUtilities.CreateInstance<OwnAuthentication>(provider))
            : services.AddScoped<IAuthenticationService, OwnAuthentication>();
        await using var provider = services.AddViewportHub().Services.BuildServiceProvider();

        var result = await new DefaultHttpContext { RequestServices = provider }.AuthenticateAsync();

        Assert.Equal("own", result.Failure!.Message);
    }

    [Fact]
    public async Task An_app_that_routes_by_itself_needs_no_UseAuthorization()
    {
        await using var app = await TestApp.StartAsync(map: web =>
        {
            web.UseRouting();
            web.MapViewportHubApi();
        });

        (await app.Api.GetAsync("/api/sites")).Expect(200);
        (await app.Api.GetAsync("/api/sites", ApiClient.NoKey)).Expect(401);
    }

    [Fact]
    public async Task Guesses_count_against_the_address_that_the_apps_own_middleware_finds()
    {
        await using var app = await TestApp.StartAsync(settings: ["Limits:MaxFailedSignInsPerMinute=1"], map: web =>
        {
            web.UseForwardedHeaders(new() { ForwardedHeaders = ForwardedHeaders.XForwardedFor });
            web.MapViewportHubApi();
        });
        var (guesser, owner) = (("X-Forwarded-For", "192.0.2.1"), ("X-Forwarded-For", "192.0.2.2"));

        (await app.Api.GetAsync("/api/sites", guesser, ("Authorization", "Bearer wrong"))).Expect(401);
        (await app.Api.GetAsync("/api/sites", guesser)).Expect(429);
        (await app.Api.GetAsync("/api/sites", owner)).Expect(200);
    }

    [Fact]
    public async Task What_replaces_a_delegate_does_not_replace_the_guard_nor_does_a_group_loosen_it()
    {
        await using var app = await AnalyticsApp.StartAsync(map: web =>
        {
            var group = web.MapGroup("").AllowAnonymous();
            foreach (var routes in new[] { group.MapViewportHubApi(), group.MapViewportHubEvents(), group.MapViewportHubDashboard() })
                routes.Finally(endpoint => endpoint.RequestDelegate = http => http.Response.WriteAsync("replaced"));
        });

        foreach (var path in new[] { "/api/sites", "/hubs/events/negotiate", "/dashboard/api/sites", "/dashboard/live/negotiate" })
            (await app.Api.GetAsync(path, ApiClient.NoKey)).Expect(401);
        Assert.Equal("replaced", (await app.Api.GetAsync("/api/sites")).Text);
    }

    [Fact]
    public async Task Middleware_after_authorization_sees_only_those_with_a_key_and_as_users()
    {
        await using var app = await TestApp.StartAsync(map: web =>
        {
            web.UseAuthorization().Run(http => http.Response.WriteAsync(http.User.Identity!.AuthenticationType!));
            web.MapViewportHubApi();
        });

        (await app.Api.GetAsync("/api/sites", ApiClient.NoKey)).Expect(401);
        Assert.Equal("ViewportHub.Key", (await app.Api.GetAsync("/api/sites")).Text);
    }

    [Theory]
    [InlineData("events", "Subscribe", "{}")]
    [InlineData("live", "Watch", "\"default\"")]
    public async Task A_hub_refuses_a_connection_that_came_by_another_way(string path, string method, string argument)
    {
        await using var app = await AnalyticsApp.StartAsync(map: web =>
        {
            web.MapHub<EventHub>("/events");
            web.MapHub<LiveHub>("/live");
        });
        await using var connection = new HubConnectionBuilder().WithUrl(new Uri(app.App.Http.BaseAddress!, path)).Build();

        await Assert.ThrowsAnyAsync<Exception>(async () =>
        {
            await connection.StartAsync();
            await connection.StreamAsync<JsonElement>(method, JsonElement.Parse(argument)).FirstAsync();
        });
        await Wait.UntilAsync(() => app.App.Log.Any(line => line.Exception?.Message.Contains("guard", StringComparison.Ordinal) == true));
    }

    private sealed class OwnAuthentication() : AuthenticationService(null!, null!, null!, new OptionsWrapper<AuthenticationOptions>(new()))
    {
        public override Task<AuthenticateResult> AuthenticateAsync(HttpContext context, string? scheme) =>
            Task.FromResult(AuthenticateResult.Fail("own"));
    }
}
