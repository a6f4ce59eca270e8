// Fills SQLite with synthetic views through the real write path, then times each report over HTTP.
// Arguments: the numbers of views to try; a million and ten million unless given.
using System.Diagnostics;
using System.Globalization;
using ViewportHub;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Synthetic;
using ViewportHub.AspNetCore.Sites;

const string Key = "a-key-for-the-benchmark";
const int Days = 30;
const int Articles = 5_000;
const int BatchSize = 50_000;
const int Runs = 3;

int[] sizes = args.Length > 0 ? Array.ConvertAll(args, int.Parse) : [1_000_000, 10_000_000];
string[] reports =
[
    "summary", "timeline", "widths", "heights", "boundaries", "groups", "crossings", "scroll?by=path", "scroll?by=member", "advice",
    "what-if?query=(min-width:48em)", "what-if?query=(orientation:landscape) and (hover:none)", "audit",
    "boundaries?path=/pricing", "boundaries?path=/blog/*", "what-if?path=/blog/*&query=(orientation:landscape) and (hover:none)",
];

// A hundred width queries, and the other kinds that frameworks have.
var stylesheet = string.Concat(Enumerable.Range(0, 50)
    .SelectMany(step => (string[])[$"(min-width:{320 + (step * 32)}px)", $"(max-width:{319 + (step * 32)}px)"])
    .Concat([
        "print", "(hover:hover)", "(prefers-color-scheme:dark)", "(min-resolution:2x)", "(orientation:portrait)",
        "(max-height:500px) and (pointer:coarse)",
    ])
    .Select(query => $"@media {query}{{.a{{top:0}}}}"));

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
List<Timing[]> results = [];
foreach (var size in sizes)
    results.Add(await MeasureAsync(size));

Console.WriteLine($"\nMilliseconds, wall (CPU); the median of {Runs} runs after one to warm up.\n");
Console.WriteLine($"| Report | {string.Join(" | ", sizes.Select(size => $"{size:N0} views"))} | CPU, last over first |");
Console.WriteLine(string.Concat(Enumerable.Repeat("|---", sizes.Length + 2)) + "|");
foreach (var (index, report) in reports.Index())
{
    Console.WriteLine(
        $"| `{report}` | {string.Join(" | ", results.Select(timings => timings[index]))} "
        + $"| {results[^1][index].Cpu / results[0][index].Cpu:F1} |");
}

async Task<Timing[]> MeasureAsync(int size)
{
    var data = Directory.CreateTempSubdirectory("viewport-hub-benchmark-");
    try
    {
        var builder = WebApplication.CreateSlimBuilder([$"--ViewportHub:AdminKey={Key}", $"--ViewportHub:DataDirectory={data.FullName}"]);
        builder.Logging.SetMinimumLevel(LogLevel.Error);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddViewportHub().AddSqlite().AddAnalytics().AddBoundaries([.. Presets.Devices, .. Presets.ScrollDepth]);
        await using var app = builder.Build();
        app.MapViewportHubApi();
        await app.StartAsync();

        var fill = await Timing.OfAsync(() => FillAsync(app.Services, size));
        Console.WriteLine(
            $"{size:N0} views: made and written in {fill} ms, "
            + $"{new FileInfo(Path.Join(data.FullName, "analytics.db")).Length / size} bytes a view");

        using var http = new HttpClient
        {
            BaseAddress = new($"{app.Urls.Single()}/api/reports/"),
            DefaultRequestHeaders = { { "Authorization", $"Bearer {Key}" } },
        };
        if (!(await http.GetStringAsync("what-if?query=all")).Contains($"\"matching\":{size}}}", StringComparison.Ordinal))
            throw new InvalidOperationException("Not every view was stored.");
        List<Timing> timings = [];
        foreach (var report in reports)
            timings.Add(await MedianAsync(http, report));
        await app.StopAsync();
        return [.. timings];
    }
    finally
    {
        data.Delete(recursive: true);
    }
}

static async Task FillAsync(IServiceProvider services, int size)
{
    var visitors = new SyntheticVisitors(services.GetRequiredService<SiteCatalog>().Find(Site.DefaultId)!, Articles, seed: 1);
    var (store, writer, today) = (services.GetRequiredService<IAnalyticsStore>(), Guid.NewGuid(), TimeProvider.System.Today());
    var updates = Enumerable.Range(0, size).Select(index => visitors.Visit(today.FirstOf(Days).AddDays((int)((long)index * Days / size))));
    foreach (var (number, batch) in updates.Chunk(BatchSize).Index())
        await new ViewBatch(writer, number, today, batch).WriteAsync(store, new());
}

async Task<Timing> MedianAsync(HttpClient http, string report)
{
    List<Timing> runs = [];
    for (var run = 0; run <= Runs; run++)
    {
        runs.Add(await Timing.OfAsync(async () =>
        {
            using var response = await (report == "audit" ? http.PostAsync(report, new StringContent(stylesheet)) : http.GetAsync(report));
            response.EnsureSuccessStatusCode();
        }));
    }

    return new(
        runs.Skip(1).Select(run => run.Wall).Order().ElementAt(Runs / 2),
        runs.Skip(1).Select(run => run.Cpu).Order().ElementAt(Runs / 2));
}

/// <summary>Milliseconds. The CPU time is the whole process's, and says more than the wall's on a busy machine.</summary>
internal sealed record Timing(double Wall, double Cpu)
{
    public static async Task<Timing> OfAsync(Func<Task> work)
    {
        var (start, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        await work();
        return new(Stopwatch.GetElapsedTime(start).TotalMilliseconds, (Environment.CpuUsage.TotalTime - cpu).TotalMilliseconds);
    }

    public override string ToString() => $"{Wall:N0} ({Cpu:N0})";
}
