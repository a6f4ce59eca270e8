using System.Text.Json;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;

namespace ViewportHub.ReportBenchmark;

/// <summary>Writes synthetic views through the real store, and times each report over HTTP, with a segment.</summary>
internal static class ReportTimes
{
    private const int Days = 30;
    private const int BatchSize = 50_000;
    private const int Runs = 3;

    // It reads every part of how a view opened, and few views fail it, which is the most work that a segment can be.
    private const string Segment = "(min-width:22em) and (min-height:300px) and (prefers-reduced-motion:no-preference)";

    private static readonly string[] Reports =
    [
        "summary?", "timeline?", "widths?", "heights?", "boundaries?", "groups?", "crossings?", "scroll?by=path", "scroll?by=member",
        "advice?", "what-if?query=(orientation:landscape) and (hover:none)", "audit?",
        "overflow?", "scroll-map?", "scroll-map?by=member", "seen?by=member",
        "boundaries?path=/pricing", "boundaries?path=/blog/*",
    ];

    // A hundred width queries, and the other kinds that frameworks have.
    private static readonly string Stylesheet = string.Concat(Enumerable.Range(0, 50)
        .SelectMany(step => (string[])[$"(min-width:{320 + (step * 32)}px)", $"(max-width:{319 + (step * 32)}px)"])
        .Concat([
            "print", "(hover:hover)", "(prefers-color-scheme:dark)", "(min-resolution:2x)", "(orientation:portrait)",
            "(max-height:500px) and (pointer:coarse)",
        ])
        .Select(query => $"@media {query}{{.a{{top:0}}}}"));

    public static async Task PrintAsync(int views, string? postgres)
    {
        await using var app = await BenchmarkApp.StartAsync(postgres);
        var (visitors, writer, today) = (app.Visitors(seed: 1), Guid.NewGuid(), TimeProvider.System.Today());
        var updates = Enumerable.Range(0, views)
            .Select(index => visitors.Visit(today.FirstOf(Days).AddDays((int)((long)index * Days / views))));
        foreach (var (number, batch) in updates.Chunk(BatchSize).Index())
            await new ViewBatch(writer, number, today, batch).WriteAsync(app.Store, new());
        var unpacked = await MedianAsync(app.Reports, $"boundaries?segment={Segment}");
        var packing = await Timing.OfAsync(app.PackAsync);
        await app.ExpectViewsAsync(views);

        Dictionary<string, Timing> timings = [];
        foreach (var report in Reports)
            timings[report.TrimEnd('?')] = await MedianAsync(app.Reports, $"{report}&segment={Segment}");
        var bytesPerView = await app.Store.MeasureBytesAsync() / views;
        Console.WriteLine(JsonSerializer.Serialize(new { timings, unpacked, packing, bytesPerView }, JsonSerializerOptions.Web));
    }

    /// <summary>The first call is only to warm up.</summary>
    private static async Task<Timing> MedianAsync(HttpClient http, string report)
    {
        List<Timing> runs = [];
        while (runs.Count <= Runs)
        {
            runs.Add(await Timing.OfAsync(async () =>
            {
                using var response = await (report.StartsWith("audit", StringComparison.Ordinal)
                    ? http.PostAsync(report, new StringContent(Stylesheet))
                    : http.GetAsync(report));
                response.EnsureSuccessStatusCode();
            }));
        }

        return runs.Skip(1).OrderBy(run => run.Wall).ElementAt(Runs / 2);
    }
}
