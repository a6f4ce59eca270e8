using ViewportHub.Analytics.Storage;

namespace ViewportHub.Analytics.Reports;

/// <summary>How far, and for how long, people read.</summary>
internal static class ScrollReports
{
    private const ViewFields Reading = ViewFields.Depth | ViewFields.Time;

    public static async Task<Table<FunnelRow>> OverallAsync(Selection selection)
    {
        Funnel all = default;
        var views = await selection.ForEachAsync(Reading, view => all += Funnel.Of(view));
        return selection.Table(views, [all.ToRow("all")]);
    }

    public static async Task<Table<FunnelRow>> ByPathAsync(Selection selection)
    {
        Dictionary<long, Funnel> byTerm = [];
        var views = await selection.ForEachAsync(Reading | ViewFields.Path, view => byTerm.At(view.Path) += Funnel.Of(view));
        var names = await selection.PathNamesAsync();
        return selection.Table(views, Busiest(byTerm
            .Where(path => names.ContainsKey(path.Key))
            .AggregateBy(path => names[path.Key], default(Funnel), (sum, path) => sum + path.Value)
            .Select(path => path.Value.ToRow(path.Key))));
    }

    /// <summary>A view belongs to the member in which it opened. Groups that pages made for themselves are left out.</summary>
    public static async Task<Table<FunnelRow>> ByMemberAsync(Selection selection, string? group)
    {
        var ladders = await Ladders.OfAsync(selection);
        Dictionary<long, Funnel> byMember = [];
        var views = await selection.ForEachAsync(Reading | ladders.Fields, view =>
        {
            foreach (var use in ladders.ApplyTo(view))
            {
                if (use is { Initial: true, IsMember: true })
                    byMember.At(use.Boundary) += Funnel.Of(view);
            }
        });
        return selection.Table(views, Busiest((await selection.BoundaryNamesAsync())
            .Where(term =>
                byMember.ContainsKey(term.Key) && term.Value.Source == "site" && (string.IsNullOrEmpty(group) || term.Value.Group == group))
            .Select(term => byMember[term.Key].ToRow(term.Value.Id, term.Value.Group))));
    }

    private static IEnumerable<FunnelRow> Busiest(IEnumerable<FunnelRow> rows) =>
        rows.OrderByDescending(row => row.Views).ThenBy(row => row.Name, StringComparer.Ordinal);
}
