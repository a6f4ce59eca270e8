using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Analytics.Recording;

/// <summary>
/// Moves what pages have recorded into the store. While that fails, the batches that are out wait unchanged, open
/// views go on adding up where they are, and only ended views queue.
/// </summary>
internal sealed partial class ViewWriter(
    IAnalyticsStore store, ViewQueue queue, PageRegistry pages, SiteCatalog sites, SiteDeletions deletions, StoreSpace space,
    IOptions<ViewportHubOptions> options, TimeProvider time, HubLogger<ViewWriter> logger) : IDisposable
{
    // Updates that are held for long reach the GC's oldest generation, and the heap then grows with each write.
    private const int BatchSize = 1_000;

    /// <summary>While nothing happens, the writer's clock is stored this often. A crash loses the idle time since.</summary>
    private const int ClockMilliseconds = 30_000;

    private readonly Guid _id = Guid.NewGuid();
    private readonly SemaphoreSlim _writing = new(1);
    private readonly Queue<ViewBatch> _unwritten = [];
    private long _batches;
    private long _flushes;
    private long _clockBatchedAt;
    private long _dropsLoggedAt = long.MinValue;

    /// <summary>Why the last write failed; null if it did not.</summary>
    public string? Failure { get; private set; }

    /// <summary>In the site's own days, or in those of UTC for none.</summary>
    public DateOnly FirstKeptDay(string? site) => TodayOf(site).FirstOf(options.Value.Analytics.RetentionDays);

    /// <summary>
    /// Writes all that was recorded before the call, idle time included. False if the store cannot take it now. Callers that wait
    /// together share one write.
    /// </summary>
    public Task<bool> FlushAsync(CancellationToken cancellationToken = default) => WriteAsync(isFlush: true, cancellationToken);

    /// <summary>Writes what has happened. If only time has passed, most calls write nothing.</summary>
    public Task WriteNewsAsync(CancellationToken cancellationToken) => WriteAsync(isFlush: false, cancellationToken);

    /// <summary>For a process that must stop though the store fails: counts what it takes with it.</summary>
    public void GiveUp()
    {
        foreach (var page in pages.Present)
            page.Observer!.Collect();
        var lost = _unwritten.SelectMany(batch => batch.Updates).Concat(queue.TakeAll().Updates).ToList();
        lost.ForEach(update => queue.Drop(update.View.Site, DropReason.Lost));
        LogLost(lost.Count);
    }

    public void Dispose() => _writing.Dispose();

    private async Task<bool> WriteAsync(bool isFlush, CancellationToken cancellationToken)
    {
        var flushesBefore = Interlocked.Read(ref _flushes);
        await _writing.WaitAsync(cancellationToken);
        try
        {
            if (_flushes == flushesBefore)
            {
                await WriteAllAsync(isFlush);
                if (Failure is not null)
                    LogRecovered();
                Failure = null;
            }
        }
        catch (StoreUnavailableException exception)
        {
            if (Failure is null)
                LogFailing(exception.Message);
            Failure = exception.Message;
        }
        finally
        {
            _writing.Release();
        }

        return Failure is null;
    }

    private async Task WriteAllAsync(bool isFlush)
    {
        // First, because deleting a site is one way to make room.
        await deletions.EraseSomeAsync();
        await space.MeasureIfDueAsync();
        await WriteUnwrittenAsync();
        if (isFlush)
            Interlocked.Increment(ref _flushes);

        var (now, batchesBefore, hasPages, collected) = (time.Milliseconds(), _batches, false, 0);
        foreach (var page in pages.Present)
        {
            hasPages = true;
            if (page.Observer!.Collect() && ++collected % BatchSize == 0)
            {
                BatchQueued();
                await WriteUnwrittenAsync();
            }
        }

        // The clock comes last: only then is everything stored that has stopped a view's time before it.
        BatchQueued(clock: now);
        if (_unwritten.Count == 0 && hasPages && (isFlush || _batches > batchesBefore || now - _clockBatchedAt >= ClockMilliseconds))
            _unwritten.Enqueue(NextBatch([]) with { Clock = now });
        if (_unwritten.Count > 0)
            _clockBatchedAt = now;
        await WriteUnwrittenAsync();
        if (!space.IsFull)
            await space.MeasureIfDueAsync();
    }

    private void BatchQueued(long? clock = null)
    {
        var (updates, dropped) = queue.TakeAll();
        var firstKeptDays = updates.Select(update => update.View.Site).Distinct().ToDictionary(site => site, FirstKeptDay);
        var kept = updates.Where(update => update.View.Day >= firstKeptDays[update.View.Site]);
        List<ViewBatch> batches = [.. kept.Chunk(BatchSize).Select(NextBatch)];
        if (batches.Count == 0 && dropped.Count > 0)
            batches.Add(NextBatch([]));
        if (batches.Count == 0)
            return;

        LogDrops(dropped.Values);
        batches[^1] = batches[^1] with { Clock = clock, Dropped = dropped, Days = dropped.Keys.ToDictionary(site => site, TodayOf) };
        batches.ForEach(_unwritten.Enqueue);
    }

    private DateOnly TodayOf(string? site) => time.TodayOf(site is null ? null : sites.Find(site));

    private ViewBatch NextBatch(ViewUpdate[] updates) => new(_id, ++_batches, time.Today(), updates);

    private async Task WriteUnwrittenAsync()
    {
        for (; _unwritten.TryPeek(out var waiting); _unwritten.Dequeue())
        {
            await deletions.EraseIfHeardAsync();
            var batch = waiting with
            {
                Updates = [.. waiting.Updates.Where(deletions.MayWrite)],
                Dropped = waiting.Dropped.Where(site => sites.Find(site.Key) is not null).ToDictionary(),
            };
            try
            {
                var usage = await batch.WriteAsync(store, options.Value.Analytics, space.IsFull);
                foreach (var (site, used) in usage)
                    queue.CountDropped(site, used.Dropped);
                space.NoteAdded(usage.Values.Sum(used => used.Bytes));
                LogDrops(usage.Values);
            }
            catch (Exception exception) when (exception is not StoreUnavailableException)
            {
                // It would fail again, and hold up all that comes after it.
                LogBadBatch(exception);
                foreach (var update in batch.Updates)
                    queue.Drop(update.View.Site, DropReason.Lost);
            }
        }
    }

    // A page can keep a budget overdrawn for as long as it likes, so that is logged once an hour.
    private void LogDrops(ICollection<Usage> usage)
    {
        if (usage.Sum(used => used.Lost) is > 0 and var lost)
            LogDropped(lost);
        if (usage.Any(used => used.OverBudget > 0) && time.Milliseconds() - 3_600_000 >= _dropsLoggedAt)
        {
            _dropsLoggedAt = time.Milliseconds();
            LogOverBudget();
        }
    }

    [LoggerMessage(LogLevel.Warning, "Page views cannot be written, and wait in memory. {Reason}")]
    private partial void LogFailing(string reason);

    [LoggerMessage(LogLevel.Information, "Page views are being written again")]
    private partial void LogRecovered();

    [LoggerMessage(LogLevel.Warning, "{Count} updates of page views were dropped (ViewportHub:Analytics:MaxQueuedViews)")]
    private partial void LogDropped(long count);

    [LoggerMessage(LogLevel.Warning,
        "Page views are dropped, since a page, an address or a site is over its budget "
        + "(ViewportHub:Analytics:MaxViewsPerPagePerMinute, MaxViewsPerAddressPerMinute, MaxViewsPerDay)")]
    private partial void LogOverBudget();

    [LoggerMessage(LogLevel.Error, "{Count} updates of page views are lost: the server is stopping, and the store cannot take them")]
    private partial void LogLost(int count);

    [LoggerMessage(LogLevel.Error, "A batch of page views could not be written, and is dropped")]
    private partial void LogBadBatch(Exception exception);
}
