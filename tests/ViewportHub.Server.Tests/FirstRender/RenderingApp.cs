using System.Net.Http.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>An app whose routes answer with what <c>GetViewport</c> found.</summary>
public sealed class RenderingApp : IAsyncLifetime
{
    public const string IPhone = "User-Agent: Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) Mobile/15E148 Safari/604.1";
    public const string Firefox = "User-Agent: Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";

    internal TestApp App { get; private set; } = null!;

    public async Task InitializeAsync() => App = await StartAsync();

    public async Task DisposeAsync() => await App.DisposeAsync();

    internal static Task<TestApp> StartAsync(params string[] settings) => TestApp.StartAsync(Declare, settings, Map);

    /// <summary>Each header is <c>Name: value</c>.</summary>
    internal static Task<HttpResponseMessage> SendAsync(TestApp app, string path, params string[] headers)
    {
        var request = new HttpRequestMessage(HttpMethod.Get, path);
        foreach (var header in headers.Select(header => header.Split(": ", 2)))
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        return app.Http.SendAsync(request);
    }

    internal static async Task<Found> AskAsync(TestApp app, string path, params string[] headers) =>
        (await (await SendAsync(app, path, headers)).EnsureSuccessStatusCode().Content.ReadFromJsonAsync<Found>())!;

    private static void Declare(ViewportHubBuilder hub) => hub
        .AddBoundary(Boundary.Width("wide", at: 768))
        .AddBoundary(Boundary.Width("roomy", at: "80rem"))
        .AddBoundary(Boundary.Width("blog", at: 1) with { Paths = ["/blog/é*"] })
        .AddBoundary(Boundary.MediaQuery("dark", "(prefers-color-scheme: dark)"))
        .AddBoundary(Boundary.MediaQuery("sharp", "(resolution >= 2dppx)"))
        .AddBoundary(Boundary.MediaQuery("touch", "(pointer: coarse)"))
        .AddBoundary(Boundary.Width("tablet", min: 600, max: 900) with { Group = "device" }, site: "shop")
        .Services.AddOutputCache().AddResponseCaching();

    private static void Map(WebApplication app)
    {
        app.UseWhen(http => http.Request.Path == "/asked-early", early => early.Use((http, next) =>
        {
            http.Items["found"] = Find(http, null);
            return next(http);
        }));
        app.UseResponseCaching();
        app.UseOutputCache();
        app.MapViewportHub();
        app.MapGet("/{**path}", Find);
        app.MapGet("/plain", () => "plain");
        app.MapGet("/cached", (HttpContext http) => Find(http, null)).CacheOutput(policy => policy.VaryByViewport());
        app.MapGet("/cached-shop", (HttpContext http) => Find(http, "shop")).CacheOutput(policy => policy.VaryByViewport("shop"));
        app.MapGet("/plainly-cached", Find).CacheOutput();
        app.MapGet("/asked-early", (HttpContext http) => http.Items["found"]).CacheOutput();
        app.MapGet("/cached-for-another-site", (HttpContext http) => Find(http, "shop")).CacheOutput(policy => policy.VaryByViewport());
        app.MapGet("/public", (HttpContext http) =>
        {
            http.Response.Headers.CacheControl = "public, max-age=3600";
            return Find(http, null);
        });
        app.MapGet("/own-headers", (HttpContext http) =>
        {
            http.Response.Headers.Vary = "Accept-Language, cookie";
            http.Response.Headers["Accept-CH"] = "Save-Data";
            http.GetViewport();
            return Find(http, null);
        });
        app.MapGet("/started", async (HttpContext http) =>
        {
            await http.Response.WriteAsync("wide: ");
            await http.Response.WriteAsync($"{http.GetViewport().Matches("wide")}");
        });
    }

    private static Found Find(HttpContext http, string? site)
    {
        var viewport = http.GetViewport(site);
        return new(viewport.Source, viewport.Snapshot.Width, viewport.Snapshot.Height, string.Join(' ', viewport.Matching));
    }

    internal sealed record Found(ViewportSource Source, double Width, double Height, string Holds);
}
