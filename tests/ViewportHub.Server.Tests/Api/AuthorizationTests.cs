using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed partial class AuthorizationTests(StandaloneServer server) : IClassFixture<StandaloneServer>
{
    [Theory]
    [InlineData("")]
    [InlineData("Bearer")]
    [InlineData("Bearer wrong")]
    [InlineData($"Bearer {ApiClient.Key}x")]
    [InlineData($"Basic {ApiClient.Key}")]
    public async Task Every_route_of_the_api_refuses_a_caller_without_the_key(string header)
    {
        var routes = server.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText!.StartsWith("/api", StringComparison.Ordinal)).ToList();
        Assert.True(routes.Count > 15);

        foreach (var route in routes)
        {
            var method = HttpMethod.Parse(route.Metadata.GetMetadata<HttpMethodMetadata>()!.HttpMethods[0]);
            var answer = await server.Api.SendAsync(
                method, Parameter().Replace(route.RoutePattern.RawText!, "x"), null, ("Authorization", header));
            Assert.Equal("Bearer", answer.Expect(401).Headers.WwwAuthenticate.ToString());
        }
    }

    [Fact]
    public async Task Mapping_the_hub_maps_no_api()
    {
        await using var app = await TestApp.StartAsync(map: web => web.MapViewportHub());

        (await app.Api.GetAsync("/api/boundaries")).Expect(404);
    }

    [Fact]
    public async Task The_api_cannot_be_mapped_with_neither_key_nor_policy()
    {
        var failure = await Assert.ThrowsAnyAsync<InvalidOperationException>(() => TestApp.StartAsync(settings: ["AdminKey="]));

        Assert.Contains("ViewportHub:AdminKey", failure.Message);
    }

    [Fact]
    public async Task Under_a_policy_the_apps_users_decide_and_a_form_from_elsewhere_cannot_write()
    {
        await using var app = await TestApp.StartAsync(
            hub => HeaderAuthentication.AddTo(hub.Services).AddPolicy("admins", policy => policy.RequireUserName("admin")),
            map: web => web.MapViewportHubApi("admins"));

        (await app.Api.GetAsync("/api/sites")).Expect(401);
        (await app.Api.GetAsync("/api/sites", ("User", "guest"))).Expect(403);
        (await app.Api.GetAsync("/api/sites", ("User", "admin"))).Expect(200);
        (await app.Api.SendAsync(
            HttpMethod.Post, "/api/sites", new StringContent("""{"id":"a"}"""), ("User", "admin"), ("Authorization", ""))).Expect(415);
        (await app.Api.SendAsync(HttpMethod.Post, "/api/presets/devices", null, ("User", "admin"), ("Authorization", ""))).Expect(415);
    }

    [Fact]
    public async Task An_app_that_wants_a_user_everywhere_still_serves_the_script_and_takes_the_key()
    {
        await using var app = await TestApp.StartAsync(hub =>
            HeaderAuthentication.AddTo(hub.Services)
                .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build()));

        (await app.Api.GetAsync("/viewport-hub.js")).Expect(200);
        (await app.Api.GetAsync("/api/sites")).Expect(200);
        (await app.Api.PostAsync("/hubs/viewport/negotiate")).Expect(401);
    }

    [GeneratedRegex(@"\{.*?\}")]
    private static partial Regex Parameter();
}
