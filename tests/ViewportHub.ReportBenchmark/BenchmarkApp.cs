using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Synthetic;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.ReportBenchmark;

/// <summary>A node with the default presets and a watched button, on PostgreSQL or on an SQLite of its own.</summary>
internal sealed class BenchmarkApp(WebApplication app, DirectoryInfo data) : IAsyncDisposable
{
    private const string Key = "a-key-for-the-benchmark";
    private const int Articles = 5_000;

    public IAnalyticsStore Store => app.Services.GetRequiredService<IAnalyticsStore>();

    public HttpClient Reports { get; } = new()
    {
        BaseAddress = new($"{app.Urls.Single()}/api/reports/"),
        DefaultRequestHeaders = { { "Authorization", $"Bearer {Key}" } },
    };

    public static async Task<BenchmarkApp> StartAsync(string? postgres)
    {
        var data = Directory.CreateTempSubdirectory("viewport-hub-benchmark-");
        var builder = WebApplication.CreateSlimBuilder([$"--ViewportHub:AdminKey={Key}", $"--ViewportHub:DataDirectory={data.FullName}"]);
        builder.Logging.SetMinimumLevel(LogLevel.Error);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        var hub = builder.Services.AddViewportHub();
        (postgres is null ? hub.AddSqlite() : hub.AddPostgres(postgres))
            .AddAnalytics().AddBoundaries([.. Presets.Devices, .. Presets.ScrollDepth, SyntheticPages.Button]);
        var app = builder.Build();
        app.MapViewportHubApi();
        await app.StartAsync();
        return new(app, data);
    }

    public Task PackAsync() => app.Services.GetRequiredService<DayPacker>().PackAllAsync(default);

    public SyntheticVisitors Visitors(int seed) =>
        new(app.Services.GetRequiredService<SiteCatalog>().Require(null), Articles, TimeProvider.System.Today(), seed);

    public async Task ExpectViewsAsync(long views)
    {
        if (!(await Reports.GetStringAsync("what-if?query=all")).Contains($"\"matching\":{views}", StringComparison.Ordinal))
            throw new InvalidOperationException("Not every view was stored.");
    }

    public async ValueTask DisposeAsync()
    {
        Reports.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        data.Delete(recursive: true);
    }
}
