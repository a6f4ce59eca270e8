using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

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
