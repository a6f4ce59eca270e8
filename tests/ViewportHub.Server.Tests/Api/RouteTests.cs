using System.Text.Json;

namespace ViewportHub.Tests;

/// <summary>What all routes have in common.</summary>
public sealed class RouteTests(StandaloneServer server) : IClassFixture<StandaloneServer>
{
    private readonly ApiClient _api = server.Api;

    [Theory]
    [InlineData("PUT /api/boundaries?stie=shop", "stie is not a parameter. This route takes: site.")]
    [InlineData("PUT /api/boundaries?site_id=shop", "site_id is not a parameter. This route takes: site.")]
    [InlineData("GET /api/boundaries?limit=1", "limit is not a parameter. This route takes: site.")]
    [InlineData("DELETE /api/boundaries/mobile?id=tablet", "id is not a parameter. This route takes: site.")]
    [InlineData("POST /api/synthetic-traffic?site=shop", "site is not a parameter. This route takes none.")]
    [InlineData("GET /api/reports/summary?path=/a&path=/b", "path is given more than once.")]
    [InlineData("GET /api/reports/scroll?group=devices", "group has a meaning only with by=member.")]
    public async Task A_parameter_that_would_have_no_effect_is_refused(string request, string detail) =>
        Assert.Equal(
            detail,
            (await _api.SendAsync(HttpMethod.Parse(request.Split(' ')[0]), request.Split(' ')[1], null)).Expect(400).Detail);

    [Fact]
    public async Task Case_does_not_matter_and_a_clients_own_parameters_pass() =>
        Assert.NotEmpty((await _api.GetAsync("/api/boundaries?Site=default&_=1&access_token=a")).Expect(200).Ids);

    [Theory]
    [InlineData("/api/pages?limit=")]
    [InlineData("/api/reports/crossings?limit=")]
    [InlineData("/api/reports/widths?step=")]
    public async Task A_number_may_be_empty_but_not_out_of_range(string address)
    {
        (await _api.GetAsync(address)).Expect(200);
        foreach (var bad in new[] { "0", "1.5", "10001", "many" })
            Assert.Contains("must be a whole number from 1 to", (await _api.GetAsync(address + bad)).Expect(400).Detail);
    }

    [Fact]
    public async Task A_page_is_not_found_under_another_site()
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddSite("shop"));
        var page = await app.OpenPageAsync(1000, "shop");
        var address = $"/api/pages/{(await app.Api.GetAsync("/api/pages?site=shop")).Ids.Single()}";

        (await app.Api.GetAsync($"{address}?site=shop")).Expect(200);
        Assert.Contains("to the site 'default'", (await app.Api.GetAsync($"{address}?site=default")).Expect(404).Detail);
        (await app.Api.PostAsync($"{address}/messages?site=default", "{'name':'wrong'}")).Expect(404);
        (await app.Api.PostAsync($"{address}/messages?site=shop", "{'name':'right'}")).Expect(200);

        await Wait.UntilAsync(() => !page.Messages.IsEmpty);
        Assert.Equal(["right null"], page.Messages);
    }

    [Fact]
    public async Task Each_route_takes_the_parameters_that_its_description_lists()
    {
        foreach (var (method, path, operation) in await OperationsAsync())
        {
            var listed = (operation.TryGetProperty("parameters", out var all) ? all.EnumerateArray().ToArray() : [])
                .Where(parameter => parameter.Fields("in") == "query").Select(parameter => parameter.Fields("name")).ToList();

            var detail = (await _api.SendAsync(method, $"{path}?unknown=1", null)).Expect(400).Detail;

            Assert.EndsWith(listed is [] ? "takes none." : $"takes: {string.Join(", ", listed)}.", detail);
            Assert.True(operation.GetProperty("responses").TryGetProperty("400", out _), path);
        }
    }

    [Fact]
    public async Task The_description_has_a_403_for_just_the_routes_that_refuse_the_read_only_key()
    {
        foreach (var (method, path, operation) in await OperationsAsync())
        {
            var answer = await _api.SendAsync(method, $"{path}?unknown=1", null, ("Authorization", $"Bearer {TestSubscriber.ReadOnlyKey}"));

            answer.Expect(operation.GetProperty("responses").TryGetProperty("403", out _) ? 403 : 400);
        }
    }

    [Fact]
    public async Task An_unknown_route_or_method_is_answered_with_its_cause()
    {
        var unknown = (await _api.GetAsync("/api/nothing")).Expect(404);

        Assert.Equal("application/problem+json", unknown.ContentType);
        Assert.Equal("There is no route /api/nothing. Those of the API are listed at /openapi/v1.json.", unknown.Detail);
        Assert.Equal("/api/evaluate takes POST, not GET.", (await _api.GetAsync("/api/evaluate")).Expect(405).Detail);
    }

    private async Task<List<(HttpMethod Method, string Path, JsonElement Operation)>> OperationsAsync()
    {
        var operations = (await _api.GetAsync("/openapi/v1.json")).Json.GetProperty("paths").EnumerateObject()
            .SelectMany(path => path.Value.EnumerateObject().Select(method => (HttpMethod.Parse(method.Name), path.Name, method.Value)))
            .ToList();
        Assert.True(operations.Count > 30);
        return operations;
    }
}
