namespace ViewportHub;

/// <summary>Folds one site's updates into what is stored. A view that is known, from whichever node, is added to and not counted again.</summary>
internal sealed class SiteWrite(IAnalyticsTransaction transaction, string site, ViewportHubAnalyticsOptions options)
{
    private readonly Dictionary<(TermKind, DateOnly), HashSet<long>> _termsInUse = [];
    private readonly List<(Term, DateOnly)> _newTerms = [];
    private readonly List<BoundaryUse> _uses = [];

    public void Apply(IReadOnlyList<ViewUpdate> updates)
    {
        var views = transaction.FindViews(site, updates.Select(update => update.View.Key).Distinct());
        var tallies = new TallyChanges();
        foreach (var update in updates)
        {
            var before = views.GetValueOrDefault(update.View.Key);
            var news = WithAdmittedBoundaries(update, before);
            tallies.Replace(before, views[news.Key] = before?.Plus(news) ?? Open(news, update));
        }

        transaction.SaveViews(views.Values);
        transaction.SaveTerms(site, _newTerms);
        transaction.AddTallies(site, tallies.Sums);
    }

    private PageView Open(PageView view, ViewUpdate update)
    {
        Admit(update.Media, view.Day);
        if (Admit(update.Path, view.Day, options.MaxPathsPerDay))
            return view;
        Admit(Term.OtherPaths, view.Day);
        return view with { Path = Term.OtherPaths.Id };
    }

    private PageView WithAdmittedBoundaries(ViewUpdate update, PageView? before)
    {
        // To a process that takes a view over, whatever holds at that moment looks initial.
        var isTakenOver = update.IsFirst && before is not null;
        _uses.Clear();
        for (var index = 0; index < update.Boundaries.Length; index++)
        {
            var (use, term) = (update.View.Boundaries[index], update.Boundaries[index]);
            if (Admit(term, (before ?? update.View).Day, term.Kind == TermKind.PageBoundary ? options.MaxPageBoundariesPerDay : int.MaxValue))
                _uses.Add(use with { Initial = use.Initial && !isTakenOver });
        }

        return _uses.Count == update.Boundaries.Length && !isTakenOver ? update.View : update.View with { Boundaries = [.. _uses] };
    }

    private bool Admit(Term term, DateOnly day, int limit = int.MaxValue)
    {
        if (!_termsInUse.TryGetValue((term.Kind, day), out var inUse))
            inUse = _termsInUse[(term.Kind, day)] = transaction.FindTerms(site, term.Kind, day);
        if (inUse.Count < limit && inUse.Add(term.Id))
            _newTerms.Add((term, day));
        return inUse.Contains(term.Id);
    }
}
