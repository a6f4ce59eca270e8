using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Testing;

namespace ViewportHub.Tests;

/// <summary>
/// An app on the library, on real Kestrel and a free port. Settings are given as <c>Name=value</c>, within the section ViewportHub.
/// </summary>
internal sealed class TestApp : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly List<TestPage> _pages = [];

    private TestApp(WebApplication app)
    {
        _app = app;
        Http = new() { BaseAddress = new(app.Urls.Single()) };
        Api = new(Http);
    }

    public HttpClient Http { get; }

    public ApiClient Api { get; }

    public IServiceProvider Services => _app.Services;

    public IReadOnlyList<FakeLogRecord> Log => Services.GetFakeLogCollector().GetSnapshot();

    public string LogText => string.Join('\n', Log.Select(line => $"{line.Message} {line.Exception}"));

    public static async Task<TestApp> StartAsync(
        Action<ViewportHubBuilder>? declare = null, string[]? settings = null, Action<WebApplication>? map = null,
        string? contentRoot = null)
    {
        string[] all = [$"AdminKey={ApiClient.Key}", .. settings ?? []];
        // Watchers are few, so only an app with a folder of its own gets one.
        var host = contentRoot is null ? "--hostBuilder:reloadConfigOnChange=false" : $"--contentRoot={contentRoot}";
        var builder = WebApplication.CreateSlimBuilder([host, .. all.Select(setting => $"--ViewportHub:{setting}")]);
        builder.WebHost.UseUrls("http://127.0.0.1:0").UseDefaultServiceProvider(options => options.ValidateScopes = true);
        builder.Logging.ClearProviders().AddFakeLogging();
        var hub = builder.Services.AddViewportHub();
        declare?.Invoke(hub);

        var app = builder.Build();
        try
        {
            (map ?? MapAll)(app);
            await app.StartAsync();
            return new(app);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>Connects a page that has reported nothing yet. It is closed with the app.</summary>
    public async Task<TestPage> ConnectAsync(string? site = null, params (string, string)[] headers)
    {
        var page = await TestPage.ConnectAsync(Http.BaseAddress!, site, headers);
        lock (_pages)
            _pages.Add(page);
        return page;
    }

    public async Task<TestPage> OpenPageAsync(double width, string? site = null)
    {
        var page = await ConnectAsync(site);
        await page.ReportAsync(new { width, height = 700 });
        return page;
    }

    public Task StopAsync(CancellationToken deadline = default) => _app.StopAsync(deadline);

    public async ValueTask DisposeAsync()
    {
        foreach (var page in _pages)
            await page.DisposeAsync();
        Http.Dispose();
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static void MapAll(WebApplication app)
    {
        app.MapViewportHub();
        app.MapViewportHubApi();
    }
}
