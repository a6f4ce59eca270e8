using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Analytics.Recording;

/// <summary>Makes the packs of days that are over. Nodes share the work, and what one has finished outlasts a crash.</summary>
internal sealed partial class DayPacker(
    IAnalyticsStore store, SiteCatalog sites, StoreSpace space, TimeProvider time, HubLogger<DayPacker> logger)
{
    /// <summary>The rows of a smaller day are read quickly enough.</summary>
    public const int MinViews = 1_000;

    private const int ChunkViews = 2_048;

    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromMinutes(30);
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    public async Task PackAllAsync(CancellationToken cancellationToken)
    {
        // A site's day can end before that of UTC, or after it.
        var days = await store.Packs.ListUnpackedAsync(time.Today().AddDays(1), MinViews);
        days.RemoveAll(one => one.Day >= time.TodayOf(sites.Find(one.Site)));
        var loggedAt = time.GetTimestamp();
        foreach (var (done, (site, day)) in days.Index())
        {
            cancellationToken.ThrowIfCancellationRequested();
            await space.MeasureAsync();
            if (space.IsFull)
                return;
            if (time.GetElapsedTime(loggedAt) >= ProgressInterval)
            {
                loggedAt = time.GetTimestamp();
                LogProgress(done, days.Count);
            }

            var pack = new Pack(site, day, time.GetUtcNow().UtcTicks);
            if (!await store.Packs.TryBeginAsync(pack, abandonedBelow: pack.Id - AbandonedAfter.Ticks))
                continue;
            var bytes = await Task.Factory.StartNew(
                () => Fill(pack, cancellationToken), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            await store.Packs.FinishAsync(pack, bytes);
        }
    }

    private long Fill(Pack pack, CancellationToken cancellationToken)
    {
        var (writer, chunks, bytes) = (new ChunkWriter(), 0, 0L);
        store.Scan(new(pack.Site, pack.Day, pack.Day, Paths: null, ViewFields.All), view =>
        {
            writer.Add(view);
            if (writer.Count == ChunkViews)
                Save();
        });
        if (writer.Count > 0)
            Save();
        return bytes;

        void Save()
        {
            cancellationToken.ThrowIfCancellationRequested();
            var columns = writer.Take();
            bytes += columns.Sum(column => column.Length);
            store.Packs.AddChunkAsync(pack, chunks++, columns).GetAwaiter().GetResult();
        }
    }

    [LoggerMessage(LogLevel.Information, "Packing past days of page views, which makes reports faster: {Done} of {Days} are done")]
    private partial void LogProgress(int done, int days);
}
