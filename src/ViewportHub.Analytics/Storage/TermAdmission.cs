using System.Runtime.InteropServices;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>
/// Decides which terms of a batch a site may store. Writers do not wait for each other, so together they can pass a day's limit
/// by one batch each.
/// </summary>
internal sealed class TermAdmission
{
    private readonly IAnalyticsTransaction _transaction;
    private readonly string _site;
    private readonly ViewportHubAnalyticsOptions _options;
    private readonly Dictionary<long, DateOnly> _lastDays;
    private readonly Dictionary<(TermKind, DateOnly), long> _counts = [];
    private readonly Dictionary<long, (Term Term, DateOnly Day)> _unsaved = [];

    public TermAdmission(IAnalyticsTransaction transaction, string site, ViewportHubAnalyticsOptions options, List<ViewUpdate> updates)
    {
        _transaction = transaction;
        _site = site;
        _options = options;
        Dictionary<long, Term> terms = [];
        Want(Term.OtherPaths, Term.OtherElements, MediaTerm.Unknown);
        foreach (var update in updates)
        {
            Want(update.Path, update.Media);
            Want(update.LaterMedia);
            Want(update.Boundaries);
            Want(update.Causes);
            Want(update.Targets);
            foreach (var (term, _) in update.Arrival)
                Want(term);
        }

        _lastDays = transaction.FindTerms(site, terms.Values);

        void Want(params ReadOnlySpan<Term> more)
        {
            foreach (var term in more)
                terms[term.Id] = term;
        }
    }

    /// <summary>The admitted terms that the store did not have.</summary>
    public List<(Term Term, DateOnly Day)> Added { get; } = [];

    /// <summary>The term, or the one that stands for those beyond the limit.</summary>
    public long Admit(Term term, DateOnly day, Term otherwise)
    {
        if (TryAdmit(term, day))
            return term.Id;
        if (!IsInUse(otherwise, day))
            Use(otherwise, day);
        return otherwise.Id;
    }

    public bool TryAdmit(Term term, DateOnly day)
    {
        if (IsInUse(term, day))
            return true;
        if (LimitFor(term) is { } limit)
        {
            ref var count = ref CollectionsMarshal.GetValueRefOrAddDefault(_counts, (term.Kind, day), out var isCounted);
            if (!isCounted)
                count = _transaction.CountTerms(_site, term.Kind, day);
            if (count >= limit)
                return false;
            count++;
        }

        Use(term, day);
        return true;
    }

    public void Save()
    {
        if (_unsaved.Count > 0)
            _transaction.SaveTerms(_site, [.. _unsaved.Values.OrderBy(use => use.Term.Id)]);
    }

    private bool IsInUse(Term term, DateOnly day) => _lastDays.TryGetValue(term.Id, out var lastDay) && lastDay >= day;

    private void Use(Term term, DateOnly day)
    {
        if (!_lastDays.ContainsKey(term.Id))
            Added.Add((term, day));
        _lastDays[term.Id] = day;
        _unsaved[term.Id] = (term, day);
    }

    // Known media features and causes cost no room, and so a flood of made-up ones leaves the usual ones alone.
    private int? LimitFor(Term term) => term.Kind switch
    {
        TermKind.Path => _options.MaxPathsPerDay,
        TermKind.PageBoundary or TermKind.PageSight => _options.MaxPageBoundariesPerDay,
        TermKind.Media when !_lastDays.ContainsKey(term.Id) => _options.MaxMediaPerDay,
        TermKind.OverflowElement when !_lastDays.ContainsKey(term.Id) => _options.MaxOverflowElementsPerDay,
        _ => null,
    };
}
