using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Storage;

/// <summary>
/// Keeps page views and their terms, and knows the meaning of neither. Each method throws
/// <see cref="StoreUnavailableException"/> if the store cannot be used just now.
/// </summary>
internal interface IAnalyticsStore
{
    IPackStore Packs { get; }

    /// <summary>Creates or migrates the store, or throws <see cref="StartupException"/>.</summary>
    Task OpenAsync(CancellationToken cancellationToken);

    /// <summary>
    /// All or nothing, and durable when it completes. If another writer got to one of its rows first, <paramref name="write"/> runs again.
    /// </summary>
    Task WriteAsync(Action<IAnalyticsTransaction> write);

    /// <summary>Visits views in no particular order. It blocks.</summary>
    void Scan(ViewScan scan, Action<PageView> visit);

    /// <summary>What each writer last gave as its clock; see <see cref="RunningClock"/>.</summary>
    Task<Dictionary<Guid, long>> ReadWriterClocksAsync();

    /// <summary>The texts, by id, of the terms that were used on this day or later.</summary>
    Task<Dictionary<long, string>> ReadTermsAsync(string site, TermKind kind, DateOnly since);

    Task<Usage> ReadUsageAsync(string site, DateOnly from, DateOnly to);

    Task<Dictionary<LeftOutReason, long>> CountLeftOutAsync(string site, DateOnly from, DateOnly to);

    /// <summary>The room that is in use. What has been erased does not count.</summary>
    Task<long> MeasureBytesAsync();

    /// <summary>The sites of which anything is kept.</summary>
    Task<IReadOnlyList<string>> ListSitesAsync();

    /// <summary>Removes some of what a site has from before a day; so little that no writer waits long. True if more may be left.</summary>
    Task<bool> EraseSomeAsync(string site, DateOnly before);

    /// <summary>Removes the claims and clocks of the writers that last wrote before a day.</summary>
    Task ForgetWritersAsync(DateOnly before);
}
