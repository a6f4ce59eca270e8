using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Storage;

/// <summary>
/// Keeps page views, their terms and their tallies, and knows the meaning of none. Each method throws
/// <see cref="StoreUnavailableException"/> if the store cannot be used just now.
/// </summary>
internal interface IAnalyticsStore
{
    /// <summary>Creates or migrates the store, or throws <see cref="StartupException"/>.</summary>
    Task OpenAsync(CancellationToken cancellationToken);

    /// <summary>All or nothing, and durable when it completes. Writers take turns, also those of other processes.</summary>
    Task WriteAsync(Action<IAnalyticsTransaction> write);

    /// <summary>Visits tallies in no particular order, all as of one moment.</summary>
    Task ScanAsync(TallyScan scan, Action<TallyKey, Tally> visit, CancellationToken cancellationToken);

    /// <summary>The texts, by id, of the terms that were used on this day or later.</summary>
    Task<Dictionary<long, string>> ReadTermsAsync(string site, TermKind kind, DateOnly since);

    /// <summary>The sites of which anything is kept.</summary>
    Task<IReadOnlyList<string>> ListSitesAsync();

    /// <summary>
    /// Removes some of what a site has from before a day; so little that other writers do not wait long. True if more may be left.
    /// </summary>
    Task<bool> EraseSomeAsync(string site, DateOnly before);
}
