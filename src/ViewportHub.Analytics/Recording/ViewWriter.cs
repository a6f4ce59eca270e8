using System.Collections.Concurrent;
using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Analytics.Recording;

/// <summary>
/// Moves what pages have recorded into the store. While that fails, the batches that are out wait unchanged, open
/// views go on adding up where they are, and only ended views queue.
/// </summary>
internal sealed partial class ViewWriter : IDisposable
{
    private const int BatchSize = 5_000;

    // Updates that are held for long reach the GC's oldest generation, and the heap then grows with each write.
    private const int PagesAtOnce = 1_000;

    private readonly Guid _id = Guid.NewGuid();
    private readonly SemaphoreSlim _turn = new(1);
    private readonly ConcurrentQueue<string> _deletedSites = [];
    private readonly IAnalyticsStore _store;
    private readonly ViewQueue _queue;
    private readonly PageRegistry _pages;
    private readonly SiteCatalog _sites;
    private readonly ViewportHubAnalyticsOptions _options;
    private readonly TimeProvider _time;
    private readonly ILogger _logger;
    private Queue<ViewBatch> _unwritten = [];
    private long _batches;
    private long _flushes;
    private bool _isFailing;

    public ViewWriter(
        IAnalyticsStore store, ViewQueue queue, PageRegistry pages, SiteCatalog sites,
        IOptions<ViewportHubOptions> options, TimeProvider time, HubLogger<ViewWriter> logger)
    {
        (_store, _queue, _pages, _sites, _options, _time, _logger) = (store, queue, pages, sites, options.Value.Analytics, time, logger);
        sites.Changed += site =>
        {
            if (sites.Find(site) is null)
                _deletedSites.Enqueue(site);
        };
    }

    public DateOnly FirstKeptDay => _time.Today().FirstOf(_options.RetentionDays);

    /// <summary>
    /// Writes all that was recorded before the call. False if the store cannot take it now. Callers that wait together share one write.
    /// </summary>
    public async Task<bool> FlushAsync(CancellationToken cancellationToken = default)
    {
        var flushesBefore = Interlocked.Read(ref _flushes);
        await _turn.WaitAsync(cancellationToken);
        try
        {
            if (_flushes == flushesBefore)
                await TryWriteAsync();
            return !_isFailing;
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>For a process that must stop though the store fails: counts what it takes with it.</summary>
    public void GiveUp()
    {
        using var pages = _pages.Present.GetEnumerator();
        Collect(pages, int.MaxValue);
        var lost = _unwritten.SelectMany(batch => batch.Updates).ToList();
        lost.ForEach(_queue.Drop);
        LogLost(lost.Count);
    }

    public void Dispose() => _turn.Dispose();

    private async Task TryWriteAsync()
    {
        try
        {
            await EraseDeletedSitesAsync();
            await WriteUnwrittenAsync();
            Interlocked.Increment(ref _flushes);
            using var pages = _pages.Present.GetEnumerator();
            for (var isLast = false; !isLast;)
            {
                await EraseDeletedSitesAsync();
                isLast = Collect(pages, PagesAtOnce) < PagesAtOnce;
                await WriteUnwrittenAsync();
            }

            if (_isFailing)
                LogRecovered();
            _isFailing = false;
        }
        catch (StoreUnavailableException exception)
        {
            if (!_isFailing)
                LogFailing(exception.Message);
            _isFailing = true;
        }
    }

    // It does not wait behind the batches: deleting a site is one way to make room in a store that is full.
    private async Task EraseDeletedSitesAsync()
    {
        for (; _deletedSites.TryPeek(out var site); _deletedSites.TryDequeue(out _))
        {
            _unwritten = new(
                _unwritten.Select(batch => batch with { Updates = [.. batch.Updates.Where(update => update.View.Site != site)] }));
            await _store.EraseAsync(site, DateOnly.MaxValue);
        }
    }

    /// <summary>Makes batches of the next pages' open views and of all that have ended. Gives the number of those pages.</summary>
    private int Collect(IEnumerator<LivePage> pages, int most)
    {
        var count = 0;
        for (; count < most && pages.MoveNext(); count++)
            ((PageRecorder)pages.Current.Observer!).Collect();
        BatchQueued();
        return count;
    }

    private void BatchQueued()
    {
        var (updates, dropped) = _queue.TakeAll();
        var firstKeptDay = FirstKeptDay;
        foreach (var chunk in updates
            .Where(update => update.View.Day >= firstKeptDay && _sites.Find(update.View.Site) is not null)
            .Chunk(BatchSize))
        {
            _unwritten.Enqueue(new(_id, ++_batches, _time.Today(), chunk));
        }

        if (dropped.Count == 0)
            return;
        LogDropped(dropped.Values.Sum());
        _unwritten.Enqueue(new(_id, ++_batches, _time.Today(), []) { Dropped = dropped });
    }

    private async Task WriteUnwrittenAsync()
    {
        for (; _unwritten.TryPeek(out var batch); _unwritten.Dequeue())
        {
            try
            {
                await batch.WriteAsync(_store, _options);
            }
            catch (Exception exception) when (exception is not StoreUnavailableException)
            {
                // It would fail again, and hold up all that comes after it.
                LogBadBatch(exception);
                foreach (var update in batch.Updates)
                    _queue.Drop(update);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Page views cannot be written, and wait in memory. {Reason}")]
    private partial void LogFailing(string reason);

    [LoggerMessage(LogLevel.Information, "Page views are being written again")]
    private partial void LogRecovered();

    [LoggerMessage(LogLevel.Warning, "{Count} updates of page views were dropped (ViewportHub:Analytics:MaxQueuedViews)")]
    private partial void LogDropped(long count);

    [LoggerMessage(LogLevel.Error, "{Count} updates of page views are lost: the server is stopping, and the store cannot take them")]
    private partial void LogLost(int count);

    [LoggerMessage(LogLevel.Error, "A batch of page views could not be written, and is dropped")]
    private partial void LogBadBatch(Exception exception);
}
