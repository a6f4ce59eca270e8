using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>Of the views that had a watched element, how many saw it.</summary>
internal static class SeenReport
{
    /// <param name="selection">Of which views.</param>
    /// <param name="layouts">Also for each of these; null for none.</param>
    public static async Task<Table<SeenRow>> RunAsync(Selection selection, Layouts? layouts)
    {
        Dictionary<(long Target, long? Member), (long Views, long Seen)> counts = [];
        var views = await selection.ForEachAsync(ViewFields.Sights | (layouts?.Fields ?? 0), view =>
        {
            if (view.Sights.Length == 0)
                return;
            Count(view, member: null);
            foreach (var member in layouts is null ? [] : layouts.Of(view))
                Count(view, member);
        });

        var targets = (await TargetsAsync(TermKind.SiteSight, "site")).Concat(await TargetsAsync(TermKind.PageSight, "page"));
        var busiest = targets
            .OrderByDescending(one => counts[(one.Term, null)].Views)
            .ThenBy(one => one.Target.Id, StringComparer.Ordinal);
        Layouts.Member?[] members = [null, .. layouts?.Members ?? []];
        var rows =
            from one in busiest
            from member in members
            let count = counts.GetValueOrDefault((one.Term, member?.Term))
            where count.Views > 0
            select new SeenRow(
                one.Target.Id, one.Source, one.Target.Element, one.Target.Metric, one.Target.At, member?.Id, member?.Group,
                count.Views, count.Seen, Figures.Share(count.Seen, count.Views));
        return selection.Table(views, rows);

        void Count(PageView view, long? member)
        {
            foreach (var sight in view.Sights)
            {
                ref var count = ref counts.At((sight.Target, member));
                count = (count.Views + 1, count.Seen + (sight.WasSeen ? 1 : 0));
            }
        }

        async Task<IEnumerable<(long Term, SightTarget Target, string Source)>> TargetsAsync(TermKind kind, string source) =>
            (await selection.TermsAsync(kind))
            .Where(term => counts.ContainsKey((term.Key, null)))
            .Select(term => (term.Key, SightTarget.Parse(term.Value), source));
    }
}
