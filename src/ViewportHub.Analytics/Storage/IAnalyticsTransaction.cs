using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>Its methods block, on a thread that the store has set aside for that.</summary>
internal interface IAnalyticsTransaction
{
    /// <summary>False if this writer has claimed this number or a higher one. Otherwise it stores the clock too, if given.</summary>
    bool TryClaim(Guid writer, long number, DateOnly today, long? clock);

    /// <summary>Those of the views that are stored, by key. No other writer can change them until the transaction ends.</summary>
    Dictionary<long, PageView> FindViews(string site, IReadOnlyCollection<long> keys);

    /// <summary>None of them may have been found.</summary>
    void AddViews(string site, IReadOnlyCollection<PageView> views);

    /// <summary>Replaces what has happened in views that were found.</summary>
    void UpdateViews(string site, IReadOnlyCollection<PageView> views);

    /// <summary>For views that it adds or updates. If their day has a pack, even one just begun, readers then take their rows.</summary>
    void NoteRevised(string site, DateOnly day, IReadOnlyCollection<long> keys);

    /// <summary>Those of the keys that left-out views are stored under.</summary>
    HashSet<long> FindLeftOut(string site, IReadOnlyCollection<long> keys);

    /// <summary>None of them may have been found.</summary>
    void AddLeftOut(string site, IReadOnlyCollection<LeftOutView> views);

    void RemoveLeftOut(string site, IReadOnlyCollection<long> keys);

    /// <summary>The last day of each of these terms that is stored, by id.</summary>
    Dictionary<long, DateOnly> FindTerms(string site, IReadOnlyCollection<Term> terms);

    /// <summary>How many terms were used on this day or later.</summary>
    long CountTerms(string site, TermKind kind, DateOnly since);

    /// <summary>Notes that terms, all different, were used on a day. A term's last day never moves back.</summary>
    void SaveTerms(string site, IReadOnlyCollection<(Term Term, DateOnly Day)> terms);

    /// <summary>The <see cref="Usage.Views"/> of all writers.</summary>
    long CountViews(string site, DateOnly day);

    /// <summary>Each writer has rows of its own, so that none waits for another.</summary>
    void AddUsage(string site, DateOnly day, Guid writer, Usage usage);
}
