using System.Text.Json;
using ViewportHub.Analytics.Recording;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;

namespace ViewportHub.ReportBenchmark;

/// <summary>How many views a second one PostgreSQL takes from several nodes. Each view is inserted, and later updated once.</summary>
internal static class WriteRate
{
    private const int Views = 200_000;
    private const int WarmUpViews = 40_000;

    /// <summary>That of a node's own writer.</summary>
    private const int BatchSize = 1_000;

    public static async Task PrintAsync(int writers, string postgres)
    {
        var nodes = await Task.WhenAll(Enumerable.Range(0, writers).Select(_ => BenchmarkApp.StartAsync(postgres)));
        await WriteAsync(nodes, WarmUpViews, firstSeed: 0);
        var timing = await WriteAsync(nodes, Views, firstSeed: writers);
        await nodes[0].ExpectViewsAsync(WarmUpViews + Views);
        Console.WriteLine(JsonSerializer.Serialize(new { viewsPerSecond = Views / (timing.Wall / 1000) }));
        foreach (var node in nodes)
            await node.DisposeAsync();
    }

    private static Task<Timing> WriteAsync(BenchmarkApp[] nodes, int views, int firstSeed)
    {
        var today = TimeProvider.System.Today();
        var work = nodes.Select((node, index) =>
        {
            var visitors = node.Visitors(firstSeed + index);
            return (node.Store, Batches: Enumerable.Range(0, views / nodes.Length)
                .Select(_ => visitors.Visit(today))
                .Chunk(BatchSize)
                .SelectMany(batch => (ViewUpdate[][])[batch, Array.ConvertAll(batch, update => update with { IsFirst = false })])
                .ToList());
        }).ToList();

        return Timing.OfAsync(() => Task.WhenAll(work.Select(async node =>
        {
            var writer = Guid.NewGuid();
            foreach (var (number, batch) in node.Batches.Index())
                await new ViewBatch(writer, number, today, batch).WriteAsync(node.Store, new());
        })));
    }
}
