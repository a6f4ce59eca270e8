using System.Diagnostics.Metrics;
using ViewportHub.Analytics.Storage;
using ViewportHub.Shared.Handlers;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Analytics.Recording;

/// <summary>Knows whether the store has reached <see cref="ViewportHubAnalyticsOptions.MaxMegabytes"/>.</summary>
internal sealed partial class StoreSpace
{
    private const long Megabyte = 1024 * 1024;

    private readonly IAnalyticsStore _store;
    private readonly ILogger _logger;
    private readonly long _maxBytes;
    private long _usedBytes;

    public StoreSpace(IAnalyticsStore store, IOptions<ViewportHubOptions> options, IMeterFactory meters, HubLogger<StoreSpace> logger)
    {
        (_store, _logger, _maxBytes) = (store, logger, options.Value.Analytics.MaxMegabytes * Megabyte);
        meters.Create(HandlerMetrics.MeterName).CreateObservableGauge(
            "viewporthub.analytics.store.usage", () => (double)_usedBytes / _maxBytes,
            description: "The share of the store's room for page views that is used. From 1, new views are dropped.");
    }

    public bool IsFull => _usedBytes >= _maxBytes;

    public async Task MeasureAsync()
    {
        var wasFull = IsFull;
        _usedBytes = await _store.MeasureBytesAsync();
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
