namespace ViewportHub;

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

/// <summary>Its methods block, on a thread that the store has set aside for that.</summary>
internal interface IAnalyticsTransaction
{
    /// <summary>
    /// False if this writer has claimed this number or a higher one. Claims from a week before <paramref name="today"/> may be forgotten.
    /// </summary>
    bool TryClaim(Guid writer, long number, DateOnly today);

    /// <summary>Those of the views that are stored, by key.</summary>
    Dictionary<long, PageView> FindViews(string site, IEnumerable<long> keys);

    /// <summary>Adds views, or replaces what has happened in them.</summary>
    void SaveViews(IEnumerable<PageView> views);

    /// <summary>Those of the left-out views that are stored, by key.</summary>
    Dictionary<long, LeftOutView> FindLeftOut(string site, IEnumerable<long> keys);

    /// <summary>None of them may be stored yet.</summary>
    void AddLeftOut(string site, IEnumerable<LeftOutView> views);

    void RemoveLeftOut(string site, IEnumerable<long> keys);

    /// <summary>The ids of the terms that were used on this day or later.</summary>
    HashSet<long> FindTerms(string site, TermKind kind, DateOnly since);

    /// <summary>Notes that terms were used on a day. A term's last day never moves back.</summary>
    void SaveTerms(string site, IEnumerable<(Term Term, DateOnly Day)> terms);

    /// <summary>Adds to tallies, each of which starts at zero.</summary>
    void AddTallies(string site, IEnumerable<KeyValuePair<TallyKey, Tally>> changes);
}

/// <param name="Site">Whose tallies.</param>
/// <param name="Kinds">Of which kinds.</param>
/// <param name="From">The first day.</param>
/// <param name="To">The last day.</param>
/// <param name="Paths">Of which paths; null for each single one, which <see cref="TallyKey.AllPaths"/> is not.</param>
internal sealed record TallyScan(string Site, IReadOnlyList<TallyKind> Kinds, DateOnly From, DateOnly To, IReadOnlyList<long>? Paths);

internal static class AnalyticsStoreExtensions
{
    public static async Task EraseAsync(
        this IAnalyticsStore store, string site, DateOnly before, CancellationToken cancellationToken = default)
    {
        while (await store.EraseSomeAsync(site, before))
            cancellationToken.ThrowIfCancellationRequested();
    }
}
