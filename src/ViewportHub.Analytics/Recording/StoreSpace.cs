using System.Diagnostics.Metrics;
using ViewportHub.Analytics.Storage;
using ViewportHub.Shared.Handlers;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Analytics.Recording;

/// <summary>Knows whether the store has reached <see cref="ViewportHubAnalyticsOptions.MaxMegabytes"/>.</summary>
internal sealed partial class StoreSpace
{
    private const long Megabyte = 1024 * 1024;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(30);

    private readonly IAnalyticsStore _store;
    private readonly ILogger _logger;
    private readonly long _maxBytes;
    private readonly TimeProvider _time;
    private long _usedBytes;
    private long _addedBytes;
    private long? _measuredAt;

    public StoreSpace(
        IAnalyticsStore store, IOptions<ViewportHubOptions> options, IMeterFactory meters, TimeProvider time, HubLogger<StoreSpace> logger)
    {
        _store = store;
        _time = time;
        _logger = logger;
        _maxBytes = options.Value.Analytics.MaxMegabytes * Megabyte;
        meters.Create(HandlerMetrics.MeterName).CreateObservableGauge(
            "viewporthub.analytics.store.usage", () => (double)_usedBytes / _maxBytes,
            description: "The share of the store's room for page views that is used. From 1, new views are dropped.");
    }

    public bool IsFull => _usedBytes >= _maxBytes;

    public void NoteAdded(long bytes) => Interlocked.Add(ref _addedBytes, bytes);

    /// <summary>With many sites a measurement takes time, so it is made seldom while there is plenty of room.</summary>
    public Task MeasureIfDueAsync() =>
        _measuredAt is { } last && _time.GetElapsedTime(last) < Interval && 8 * _addedBytes < _maxBytes - _usedBytes
            ? Task.CompletedTask
            : MeasureAsync();

    public async Task MeasureAsync()
    {
        var wasFull = IsFull;
        _usedBytes = await _store.MeasureBytesAsync();
        (_addedBytes, _measuredAt) = (0, _time.GetTimestamp());
        if (IsFull && !wasFull)
            LogFull();
        else if (wasFull && !IsFull)
            LogHasRoom();
    }

    [LoggerMessage(LogLevel.Warning, "The store of page views is full, and new ones are dropped (ViewportHub:Analytics:MaxMegabytes)")]
    private partial void LogFull();

    [LoggerMessage(LogLevel.Information, "The store of page views has room again")]
    private partial void LogHasRoom();
}
