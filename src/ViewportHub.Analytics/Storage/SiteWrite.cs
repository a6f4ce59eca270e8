using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>
/// Folds one site's updates into what is stored. A view that is known, from whichever node, is added to and not counted again.
/// </summary>
internal sealed class SiteWrite(IAnalyticsTransaction transaction, string site, ViewportHubAnalyticsOptions options)
{
    private readonly Dictionary<(TermKind, DateOnly), HashSet<long>> _termsInUse = [];
    private readonly List<(Term, DateOnly)> _newTerms = [];
    private readonly List<BoundaryUse> _uses = [];
    private readonly TallyChanges _tallies = new();

    public void Apply(IReadOnlyList<ViewUpdate> updates)
    {
        var keys = updates.Select(update => update.View.Key).Union(updates.Select(update => update.KeyBeforeRule));
        var views = transaction.FindViews(site, keys);
        List<ViewUpdate> unknown = [];
        foreach (var update in updates)
        {
            var before = views.GetValueOrDefault(update.View.Key) ?? views.GetValueOrDefault(update.KeyBeforeRule);
            if (before is null)
                unknown.Add(update);

            // A hidden tab that reconnects looks to a new process as if it had never been shown.
            if (update.LeftOut is null || (update.LeftOut == LeftOutReason.NeverShown && before is not null))
            {
                var news = WithAdmittedBoundaries(update, before);
                var after = before?.Plus(IsDepthBehind(update, before) ? news with { Depth = null } : news) ?? Open(news, update);
                _tallies.Replace(before, views[after.Key] = after);
            }
        }

        if (unknown.Count > 0)
            CountLeftOut(unknown);
        transaction.SaveViews(views.Values);
        transaction.SaveTerms(site, _newTerms);
        transaction.AddTallies(site, _tallies.Sums);
    }

    // Depth falls when content grows, but only the process that gave the stored depth can know that.
    private static bool IsDepthBehind(ViewUpdate update, PageView stored) =>
        update.View.Depth < stored.Depth && update.DepthBefore != stored.Depth;

    /// <summary>A view is left out once. If it is recorded after all, as a tab that is shown at last is, that is taken back.</summary>
    private void CountLeftOut(List<ViewUpdate> unknown)
    {
        var stored = transaction.FindLeftOut(site, unknown.Select(update => update.LeftOutKey).Distinct());
        HashSet<long> recorded = [.. unknown.Where(update => update.LeftOut is null).Select(update => update.LeftOutKey)];
        List<LeftOutView> removed = [.. stored.Values.Where(view => recorded.Contains(view.Key))];
        List<LeftOutView> added = [.. unknown
            .Where(update => !recorded.Contains(update.LeftOutKey) && !stored.ContainsKey(update.LeftOutKey))
            .Select(update => new LeftOutView(update.LeftOutKey, update.View.Day, update.LeftOut!.Value))
            .DistinctBy(view => view.Key)];

        removed.ForEach(view => _tallies.Count(view, sign: -1));
        added.ForEach(view => _tallies.Count(view, sign: 1));
        if (removed.Count > 0)
            transaction.RemoveLeftOut(site, removed.Select(view => view.Key));
        if (added.Count > 0)
            transaction.AddLeftOut(site, added);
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
            if (Admit(term, (before ?? update.View).Day,
                term.Kind == TermKind.PageBoundary ? options.MaxPageBoundariesPerDay : int.MaxValue))
            {
                _uses.Add(use with { Initial = use.Initial && !isTakenOver });
            }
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
