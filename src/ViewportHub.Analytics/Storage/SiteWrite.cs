namespace ViewportHub;

/// <summary>Folds one site's updates into what is stored. A view that is known, from whichever node, is added to and not counted again.</summary>
internal sealed class SiteWrite(IAnalyticsTransaction transaction, string site, ViewportHubAnalyticsOptions options)
{
    private readonly Dictionary<(TermKind, DateOnly), HashSet<long>> _termsInUse = [];
    private readonly List<(Term, DateOnly)> _newTerms = [];

    public void Apply(IReadOnlyList<ViewUpdate> updates)
    {
        var views = transaction.FindViews(site, updates.Select(update => update.View.Key).Distinct());
        var tallies = new TallyChanges();
        foreach (var update in updates)
        {
            var before = views.GetValueOrDefault(update.View.Key);
            var news = update.View with { Boundaries = Boundaries(update, before) };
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

    private BoundaryUse[] Boundaries(ViewUpdate update, PageView? before)
    {
        // To a process that takes a view over, whatever holds at that moment looks initial.
        var isTakenOver = update.IsFirst && before is not null;
        List<BoundaryUse> uses = [];
        foreach (var (use, term) in update.View.Boundaries.Zip(update.Boundaries))
        {
            if (Admit(term, (before ?? update.View).Day, term.Kind == TermKind.PageBoundary ? options.MaxPageBoundariesPerDay : int.MaxValue))
                uses.Add(use with { Initial = use.Initial && !isTakenOver });
        }

        return [.. uses];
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
