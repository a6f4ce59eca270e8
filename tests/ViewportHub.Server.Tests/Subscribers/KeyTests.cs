using System.Net;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.Tests;

public sealed class KeyTests
{
    private static readonly (string, string) ReadOnly = ("Authorization", $"Bearer {TestSubscriber.ReadOnlyKey}");

    [Theory]
    [InlineData(null)]
    [InlineData("wrong")]
    public async Task The_events_hub_refuses_a_caller_without_a_key(string? key)
    {
        await using var app = await EventHubTests.StartAsync();

        Assert.Equal(
            HttpStatusCode.Unauthorized,
            (await Assert.ThrowsAsync<HttpRequestException>(() => TestSubscriber.ConnectAsync(app, key))).StatusCode);
        (await app.Api.GetAsync($"/hubs/events?access_token={ApiClient.Key}", ("Authorization", $"Bearer {key}"))).Expect(401);
    }

    [Fact]
    public async Task The_read_only_key_listens_but_cannot_answer()
    {
        await using var app = await EventHubTests.StartAsync();
        await using var subscriber = await TestSubscriber.ConnectAsync(app, TestSubscriber.ReadOnlyKey);

        Assert.False((await subscriber.SubscribeAsync()).GetProperty("canSend").GetBoolean());
        await app.OpenPageAsync(900);
        await subscriber.ExpectAsync("boundaries");
        var page = (await subscriber.NextAsync()).GetProperty("page").GetString();
        Assert.Contains("read-only key", (await Assert.ThrowsAsync<HubException>(() => subscriber.SendAsync(page, "hello"))).Message);
    }

    [Fact]
    public async Task The_read_only_key_reads_and_evaluates_and_every_other_route_refuses_it()
    {
        await using var app = await EventHubTests.StartAsync();
        var writes = app.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Select(route => (Path: route.RoutePattern.RawText!, Method: route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0]))
            .Where(route =>
                route.Path.StartsWith("/api/", StringComparison.Ordinal)
                && route is { Method: not "GET", Path: not ("/api/evaluate/" or "/api/first-render/") })
            .ToList();
        Assert.True(writes.Count >= 9);

        foreach (var (path, method) in writes)
            (await app.Api.SendAsync(HttpMethod.Parse(method), path, null, ReadOnly)).Expect(403);
        Assert.Equal(["wide"], (await app.Api.GetAsync("/api/boundaries", ReadOnly)).Ids);
        (await app.Api.PostAsync("/api/evaluate", "{'snapshot':{'width':1,'height':1}}", ReadOnly)).Expect(200);
    }

    [Fact]
    public async Task The_key_is_the_whole_check_in_an_app_that_wants_a_user_everywhere()
    {
        await using var app = await EventHubTests.StartAsync(hub =>
            HeaderAuthentication.AddTo(hub.Services)
                .SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build()));
        await using var subscriber = await TestSubscriber.ConnectAsync(app);

        Assert.Equal("subscribed", TestSubscriber.Describe(await subscriber.SubscribeAsync()));
    }

    [Fact]
    public async Task The_events_hub_is_mapped_only_on_request_and_never_without_a_key()
    {
        await using var app = await TestApp.StartAsync();
        (await app.Api.PostAsync("/hubs/events/negotiate")).Expect(404);

        var failure = await Assert.ThrowsAsync<StartupException>(() =>
            TestApp.StartAsync(settings: ["AdminKey="], map: web => web.MapViewportHubEvents()));
        Assert.Contains("never open to all", failure.Message);
    }

    [Fact]
    public async Task The_two_keys_must_differ()
    {
        var failure = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(settings: [$"ReadOnlyKey={ApiClient.Key}"]));

        Assert.Contains("ReadOnlyKey must differ", failure.Message);
    }
}
