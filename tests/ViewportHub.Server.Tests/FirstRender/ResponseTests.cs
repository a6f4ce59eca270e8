using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using static ViewportHub.Tests.RenderingApp;

namespace ViewportHub.Tests;

public sealed class ResponseTests(RenderingApp rendering) : IClassFixture<RenderingApp>
{
    private const string Hints = "Sec-CH-Viewport-Width, Sec-CH-Viewport-Height, Sec-CH-DPR, Sec-CH-Prefers-Color-Scheme";

    [Fact]
    public async Task A_response_that_asked_requests_hints_and_varies_by_all_that_was_read()
    {
        var response = await SendAsync(rendering.App, "/");

        Assert.Equal(Hints, Header(response, "Accept-CH"));
        Assert.Equal($"{Hints}, Sec-CH-UA-Mobile, User-Agent, Cookie, Viewport-Hub", Header(response, "Vary"));
        Assert.Null(Header(response, "Critical-CH"));
        Assert.Null(Header(response, "Set-Cookie"));
    }

    [Theory]
    [InlineData("/plain", null)]
    [InlineData("/viewport-hub.js", "Accept-Encoding")]
    public async Task Other_responses_are_left_alone(string path, string? vary)
    {
        var response = await SendAsync(rendering.App, path);

        Assert.Equal((null, vary), (Header(response, "Accept-CH"), Header(response, "Vary")));
    }

    [Fact]
    public async Task The_apps_own_values_stay_and_nothing_is_listed_twice()
    {
        var response = await SendAsync(rendering.App, "/own-headers");

        Assert.Equal($"Save-Data, {Hints}", Header(response, "Accept-CH"));
        Assert.Equal($"Accept-Language, cookie, {Hints}, Sec-CH-UA-Mobile, User-Agent, Viewport-Hub", Header(response, "Vary"));
    }

    [Fact]
    public async Task A_response_that_has_started_still_gets_its_answer() =>
        Assert.Equal("wide: True", await rendering.App.Http.GetStringAsync("/started"));

    [Fact]
    public async Task Critical_hints_are_an_option()
    {
        await using var app = await StartAsync("FirstRender:CriticalHints=true");

        Assert.Equal(Hints, Header(await SendAsync(app, "/"), "Critical-CH"));
    }

    [Fact]
    public async Task The_output_cache_keeps_one_response_for_each_set_of_boundaries_that_hold()
    {
        double[] renderedFor = [await CachedAsync(400), await CachedAsync(767), await CachedAsync(768), await CachedAsync(1000)];
        var byCookie = await SendAsync(rendering.App, "/cached", "Cookie: viewport-hub=w=900&h=700");

        Assert.Equal([400, 400, 768, 768], renderedFor);
        Assert.Contains("\"width\":768", await byCookie.Content.ReadAsStringAsync());
        Assert.Equal(Hints, Header(byCookie, "Accept-CH"));
        Assert.Contains("Cookie", byCookie.Headers.Vary);
    }

    [Fact]
    public async Task The_output_cache_tells_below_a_group_from_above_it()
    {
        const string Path = "/cached-shop";
        double[] renderedFor = [await CachedAsync(400, Path), await CachedAsync(1000, Path), await CachedAsync(500, Path)];

        Assert.Equal([400, 1000, 400], renderedFor);
    }

    [Theory]
    [InlineData("/plainly-cached")]
    [InlineData("/asked-early")]
    [InlineData("/cached-for-another-site")]
    public async Task An_output_cache_that_does_not_vary_by_the_viewport_keeps_nothing_and_the_log_says_so_once(string path)
    {
        double[] renderedFor = [await CachedAsync(400, path), await CachedAsync(700, path), await CachedAsync(400, path)];

        Assert.Equal([400, 700, 400], renderedFor);
        Assert.Contains("VaryByViewport", Assert.Single(rendering.App.Log, line => line.Message.Contains($"{path} is not")).Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("started ")]
    public async Task A_request_that_waits_on_the_caches_lock_does_not_get_the_others_answer(string opening)
    {
        var (arrived, secondIsWaiting) = (0, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously));
        await using var app = await TestApp.StartAsync(hub => hub.Services.AddOutputCache(), map: web =>
        {
            web.Use(async (http, next) =>
            {
                var served = next(http);
                if (Interlocked.Increment(ref arrived) == 2)
                    secondIsWaiting.SetResult();
                await served;
            });
            web.UseOutputCache();
            web.MapGet("/", async (HttpContext http) =>
            {
                await secondIsWaiting.Task;
                if (opening != "")
                    await http.Response.WriteAsync(opening);
                await http.Response.WriteAsync($"{http.GetViewport().Snapshot.Width}");
            }).CacheOutput();
        });

        var answers = await Task.WhenAll(GetAsync(400), GetAsync(1400));

        Assert.Equal([$"{opening}400", $"{opening}1400"], answers);

        async Task<string> GetAsync(int width) =>
            (await app.Api.GetAsync("/", ApiClient.NoKey, ("Sec-CH-Viewport-Width", $"{width}"))).Text;
    }

    [Fact]
    public async Task Response_caching_follows_Vary()
    {
        double[] renderedFor = [await CachedAsync(400, "/public"), await CachedAsync(1400, "/public")];

        Assert.Equal([400, 1400], renderedFor);
        Assert.NotNull((await SendAsync(rendering.App, "/public", "Sec-CH-Viewport-Width: 400")).Headers.Age);
    }

    private static string? Header(HttpResponseMessage response, string name) =>
        response.Headers.TryGetValues(name, out var values) ? string.Join(", ", values) : null;

    private async Task<double> CachedAsync(int width, string path = "/cached") =>
        (await AskAsync(rendering.App, path, $"Sec-CH-Viewport-Width: {width}")).Width;
}
