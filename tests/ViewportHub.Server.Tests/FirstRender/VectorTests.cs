using System.Net.Http.Json;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace ViewportHub.Tests;

/// <summary>tests/package/server holds Node to the same file.</summary>
public sealed class VectorTests
{
    private static readonly JsonNode Vectors =
        JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "vectors/first-render.json")))!;

    [Fact]
    public async Task GetViewport_and_the_route_give_each_vectors_result()
    {
        await using var app = await TestApp.StartAsync(_ => { }, [], Map);
        (await app.Api.SendAsync(HttpMethod.Put, "/api/boundaries", JsonContent.Create(Vectors["boundaries"]))).Expect(200);
        Assert.NotEmpty(Vectors["cases"]!.AsArray());

        foreach (var vector in Vectors["cases"]!.AsArray())
        {
            var (headers, path) = (vector!["headers"]!.AsObject(), (string?)vector["path"]);
            using var page = await RenderingApp.SendAsync(app, path ?? "/", [.. headers.Select(one => $"{one.Key}: {one.Value}")]);
            var asked = await app.Api.SendAsync(HttpMethod.Post, "/api/first-render", JsonContent.Create(new { headers, path }));
            var overRest = JsonNode.Parse(asked.Expect(200).Text)!;

            AssertGives(vector, JsonNode.Parse(await page.Content.ReadAsStringAsync())!);
            AssertGives(vector, overRest);
            Assert.Equal(
                new Dictionary<string, string>
                {
                    ["Accept-CH"] = page.Headers.GetValues("Accept-CH").Single(),
                    ["Vary"] = string.Join(", ", page.Headers.Vary),
                },
                overRest["responseHeaders"].Deserialize<Dictionary<string, string>>());
        }
    }

    [Fact]
    public async Task A_bad_request_names_each_field_and_an_unknown_site_is_not_found()
    {
        await using var app = await TestApp.StartAsync(_ => { }, [], Map);
        async Task<string[]> FaultsOf(string body) => (await app.Api.PostAsync("/api/first-render", body)).Expect(400).BadFields;

        Assert.Equal(["cookie", "headers"], await FaultsOf("{'cookie':'a=1'}"));
        Assert.Equal(["headers.a", "headers.b", "path"], await FaultsOf("{'headers':{'a':1,'b':[{}],'c':null,'':''},'path':'shop'}"));
        (await app.Api.PostAsync("/api/first-render?site=gone", "{'headers':{}}")).Expect(404);
    }

    private static void Map(WebApplication app)
    {
        app.MapViewportHubApi();
        app.MapGet("/{**path}", (HttpContext http) =>
        {
            var viewport = http.GetViewport();
            return new
            {
                Source = $"{viewport.Source}".ToLowerInvariant(),
                Matches = viewport.Matching,
                Active = viewport.Active("size") is { } size ? new { size } : new object(),
                viewport.Snapshot,
            };
        });
    }

    private static void AssertGives(JsonNode vector, JsonNode actual)
    {
        var expected = vector["expect"]!.AsObject();
        var isSame = expected.All(field => field.Key == "snapshot"
            ? field.Value!.AsObject().All(part => JsonNode.DeepEquals(part.Value, actual["snapshot"]![part.Key]))
            : JsonNode.DeepEquals(field.Value, actual[field.Key]));
        Assert.True(isSame, $"{vector["name"]}: expected {expected.ToJsonString()}, got {actual.ToJsonString()}");
    }
}
