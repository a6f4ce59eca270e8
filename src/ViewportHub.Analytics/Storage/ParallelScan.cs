using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>Reads a span of days in slices, side by side, and hands their views over one at a time.</summary>
internal static class ParallelScan
{
    private const int MaxSlices = 16;
    private const int ViewsAtOnce = 256;

    private static readonly int Threads = Math.Min(Environment.ProcessorCount, 4);

    // All reports share them, so that pages and writers still find a core and a connection.
    private static readonly SemaphoreSlim Readers = new(Threads);

    public static async Task RunAsync(IAnalyticsStore store, ViewScan scan, Action<PageView> visit, CancellationToken cancellationToken)
    {
        var packs = await store.Packs.ListFinishedAsync(scan.Site, scan.From, scan.To);
        var days = scan.To.DayNumber - scan.From.DayNumber + 1;
        var slices = Math.Min(days, MaxSlices);
        var visiting = new Lock();
        ParallelOptions options = new() { MaxDegreeOfParallelism = Threads, CancellationToken = cancellationToken };
        await Parallel.ForAsync(0, slices, options, async (index, stop) =>
        {
            var slice = scan with { From = DayAt(index * days / slices), To = DayAt(((index + 1) * days / slices) - 1) };
            await Readers.WaitAsync(stop);
            try
            {
                // On a thread of its own, since the pool's threads serve the pages.
                await Task.Factory.StartNew(() => Read(slice, stop), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            }
            finally
            {
                Readers.Release();
            }
        });

        DateOnly DayAt(int offset) => scan.From.AddDays(offset);

        void Read(ViewScan slice, CancellationToken stop)
        {
            List<PageView> views = new(ViewsAtOnce);
            var next = slice.From;
            foreach (var pack in packs.Where(pack => pack.Day >= slice.From && pack.Day <= slice.To).OrderBy(pack => pack.Day))
            {
                if (next < pack.Day)
                    store.Scan(slice with { From = next, To = pack.Day.AddDays(-1) }, Collect);
                ChunkReader.Scan(store, pack, slice, Collect);
                next = pack.Day.AddDays(1);
            }

            if (next <= slice.To)
                store.Scan(slice with { From = next }, Collect);
            HandOver(views, stop);

            void Collect(PageView view)
            {
                views.Add(view);
                if (views.Count == ViewsAtOnce)
                    HandOver(views, stop);
            }
        }

        void HandOver(List<PageView> views, CancellationToken stop)
        {
            stop.ThrowIfCancellationRequested();
            lock (visiting)
                views.ForEach(visit);
            views.Clear();
        }
    }
}
