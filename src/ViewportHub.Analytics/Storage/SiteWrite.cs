using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <summary>
/// Folds one site's updates into what is stored. A view that is known, from whichever node, is added to and not counted again.
/// </summary>
internal sealed class SiteWrite(
    IAnalyticsTransaction transaction, string site, Guid writer, ViewportHubAnalyticsOptions options, bool isFull)
{
    /// <summary>About what a row takes in PostgreSQL with its indexes, apart from its lists and text.</summary>
    private const int RowBytes = 220;

    private const int MaxStackItems = 64;

    private readonly Dictionary<DateOnly, Usage> _usage = [];
    private readonly Dictionary<DateOnly, long> _storedViews = [];
    private readonly Converter<RunningClock, RunningClock> _withWriter = clock => clock with { Writer = writer };
    private TermAdmission _terms = null!;

    /// <summary>Gives what it has added to the site's usage.</summary>
    public Usage Apply(List<ViewUpdate> updates)
    {
        var views = transaction.FindViews(site, KeysOf(updates));
        _terms = new(transaction, site, options, updates);
        HashSet<long> added = [], changed = new(views.Count);
        List<ViewUpdate> opened = [], leftOut = [];
        foreach (var update in updates)
        {
            if ((views.GetValueOrDefault(update.View.Key) ?? views.GetValueOrDefault(update.KeyBeforeRule)) is { } before)
            {
                // A hidden tab that reconnects looks to a new process as if it had never been shown.
                if (update.LeftOut is not (null or LeftOutReason.NeverShown))
                    continue;
                var after = views[before.Key] = before.Plus(NewsOf(update, before), writer);
                Note(before.Day, new(Bytes: ListBytes(after) - ListBytes(before)));
                changed.Add(before.Key);
            }
            else if (update.LeftOut is not null)
            {
                leftOut.Add(update);
            }
            else if (TryTakeRoom(update.View.Day))
            {
                var view = views[update.View.Key] = Open(update);
                Note(view.Day, new(Bytes: ListBytes(view)));
                added.Add(view.Key);
                opened.Add(update);
            }
        }

        changed.ExceptWith(added);
        if (added.Count > 0)
            transaction.AddViews(site, [.. added.Order().Select(key => views[key])]);
        if (changed.Count > 0)
            transaction.UpdateViews(site, [.. changed.Select(key => views[key])]);
        foreach (var day in added.Concat(changed).GroupBy(key => views[key].Day))
            transaction.NoteRevised(site, day.Key, [.. day]);
        if (opened.Count + leftOut.Count > 0)
            CountLeftOut(opened, leftOut);

        // Last, since another writer with the same new term waits from here until the commit.
        _terms.Save();
        _terms.Added.ForEach(use => Note(use.Day, new(Bytes: RowBytes + use.Term.Text.Length)));
        foreach (var (day, usage) in _usage.Where(day => day.Value != default))
            transaction.AddUsage(site, day, writer, usage);
        return _usage.Values.Aggregate(default(Usage), (sum, usage) => sum + usage);
    }

    private static HashSet<long> KeysOf(List<ViewUpdate> updates)
    {
        HashSet<long> keys = new(updates.Count);
        foreach (var update in updates)
        {
            keys.Add(update.View.Key);
            keys.Add(update.KeyBeforeRule);
        }

        return keys;
    }

    private static int ListBytes(PageView view) =>
        (view.Boundaries.Length * BoundaryUse.PackedBytes) + (view.LaterStates.Length * ViewState.PackedBytes)
        + (view.Checks.Length * LayoutCheck.PackedBytes) + (view.Sights.Length * Sight.PackedBytes);

    private void Note(DateOnly day, Usage usage) => _usage[day] = _usage.GetValueOrDefault(day) + usage;

    private bool TryTakeRoom(DateOnly day)
    {
        if (!_storedViews.TryGetValue(day, out var stored))
            stored = _storedViews[day] = transaction.CountViews(site, day);
        DropReason? refusal = isFull ? DropReason.StoreFull
            : stored + _usage.GetValueOrDefault(day).Views >= options.MaxViewsPerDay ? DropReason.OverBudget
            : null;
        Note(day, refusal is { } reason ? Usage.OfDropped(reason) : new(Views: 1, Bytes: RowBytes));
        return refusal is null;
    }

    /// <summary>A view is left out once. If it is recorded after all, as a tab that is shown at last is, that is taken back.</summary>
    private void CountLeftOut(List<ViewUpdate> opened, List<ViewUpdate> leftOut)
    {
        HashSet<long> recorded = [.. opened.Select(update => update.LeftOutKey)];
        var stored = transaction.FindLeftOut(site, [.. recorded.Union(leftOut.Select(update => update.LeftOutKey))]);
        List<long> removed = [.. stored.Intersect(recorded)];
        List<LeftOutView> added = [.. leftOut
            .DistinctBy(update => update.LeftOutKey)
            .Where(update => !recorded.Contains(update.LeftOutKey) && !stored.Contains(update.LeftOutKey) && TryTakeRoom(update.View.Day))
            .Select(update => new LeftOutView(update.LeftOutKey, update.View.Day, update.LeftOut!.Value))
            .OrderBy(view => view.Key)];

        if (removed.Count > 0)
            transaction.RemoveLeftOut(site, removed);
        if (added.Count > 0)
            transaction.AddLeftOut(site, added);
    }

    private PageView Open(ViewUpdate update) => NewsOf(update, before: null) with
    {
        Path = _terms.Admit(update.Path, update.View.Day, otherwise: Term.OtherPaths),
        Media = _terms.Admit(update.Media, update.View.Day, otherwise: MediaTerm.Unknown),
    };

    /// <summary>What the store takes of an update.</summary>
    private PageView NewsOf(ViewUpdate update, PageView? before)
    {
        var view = update.View;
        var day = (before ?? view).Day;

        // To a process that takes a view over, the state at that moment looks like the opening, and whatever holds looks initial.
        var isTakenOver = update.IsFirst && before is not null;
        var states = isTakenOver ? [view.Opening, .. view.LaterStates] : view.LaterStates;

        // Depth falls when content grows, but only the process that gave the stored depth can know that.
        var isDepthBehind = view.Depth < before?.Depth && update.DepthBefore != before.Depth;

        // A process that took the view over at another width measures the fold of another layout.
        var isFoldElsewhere = before?.Fold is not null && view.Width != before.Width;
        var uses = AdmitBoundaries(update, day, isTakenOver);
        return view with
        {
            Depth = isDepthBehind ? null : view.Depth,
            Fold = isFoldElsewhere ? null : view.Fold,
            Boundaries = isTakenOver ? BoundaryUse.Sum(uses, AdmitArrival(update, day)) : uses,
            LaterStates = AdmitStates(states, update, day),
            Clocks = Array.ConvertAll(view.Clocks, _withWriter),
            Checks = AdmitChecks(update, day),
            Sights = AdmitSights(update, day),
        };
    }

    // This runs for every update, so the usual one, which is taken whole, is not copied.
    private BoundaryUse[] AdmitBoundaries(ViewUpdate update, DateOnly day, bool isTakenOver)
    {
        var uses = update.View.Boundaries;
        var admitted = uses.Length <= MaxStackItems ? stackalloc BoundaryUse[uses.Length] : new BoundaryUse[uses.Length];
        var count = 0;
        for (var index = 0; index < uses.Length; index++)
        {
            if (_terms.TryAdmit(update.Boundaries[index], day))
                admitted[count++] = uses[index] with { Initial = uses[index].Initial && !isTakenOver };
        }

        return admitted[..count].SequenceEqual(uses) ? uses : [.. admitted[..count]];
    }

    private BoundaryUse[] AdmitArrival(ViewUpdate update, DateOnly day) =>
        [.. update.Arrival.Where(one => _terms.TryAdmit(one.Term, day)).Select(one => one.Use)];

    private ViewState[] AdmitStates(ViewState[] states, ViewUpdate update, DateOnly day)
    {
        var admitted = states.Length <= MaxStackItems ? stackalloc ViewState[states.Length] : new ViewState[states.Length];
        for (var index = 0; index < states.Length; index++)
            admitted[index] = states[index] with { Media = _terms.Admit(update.MediaOf(states[index]), day, MediaTerm.Unknown) };
        return admitted.SequenceEqual(states) ? states : [.. admitted];
    }

    private LayoutCheck[] AdmitChecks(ViewUpdate update, DateOnly day)
    {
        var checks = update.View.Checks;
        Span<LayoutCheck> admitted = stackalloc LayoutCheck[checks.Length];
        for (var index = 0; index < checks.Length; index++)
        {
            admitted[index] = Term.Find(update.Causes, checks[index].Element) is { } cause
                ? checks[index] with { Element = _terms.Admit(cause, day, otherwise: Term.OtherElements) }
                : checks[index];
        }

        return admitted.SequenceEqual(checks) ? checks : [.. admitted];
    }

    private Sight[] AdmitSights(ViewUpdate update, DateOnly day)
    {
        var sights = update.View.Sights;
        Span<Sight> admitted = stackalloc Sight[sights.Length];
        var count = 0;
        for (var index = 0; index < sights.Length; index++)
        {
            if (_terms.TryAdmit(update.Targets[index], day))
                admitted[count++] = sights[index];
        }

        return count == sights.Length ? sights : [.. admitted[..count]];
    }
}
