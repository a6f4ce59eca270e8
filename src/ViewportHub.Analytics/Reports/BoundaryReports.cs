using ViewportHub.Analytics.Views;
using static ViewportHub.Analytics.Reports.Figures;

namespace ViewportHub.Analytics.Reports;

/// <summary>What the boundaries did, as they were defined at the time.</summary>
internal static class BoundaryReports
{
    public static async Task<Table<BoundaryRow>> BoundariesAsync(Selection selection)
    {
        var (total, boundaries) = await LoadAsync(selection);
        return selection.Table(total.Count, boundaries.OrderByDescending(one => one.Held.Count).Select(one => new BoundaryRow(
            one.Name.Id, one.Name.Group, one.Name.Source,
            one.Held.First, Share(one.Held.First, total.Count),
            one.Held.Count, Share(one.Held.Count, total.Count),
            Seconds(one.Held.Second), Share(one.Held.Second, total.First))));
    }

    public static async Task<Table<GroupRow>> GroupsAsync(Selection selection)
    {
        var (total, boundaries) = await LoadAsync(selection);
        var rows =
            from one in boundaries
            where one.Name.Group is not null
            group one.Held by (one.Name.Group, one.Name.Source) into members
            let held = members.Total()
            orderby held.First descending
            select new GroupRow(
                members.Key.Group, members.Key.Source, held.First, Share(held.First, total.Count),
                Seconds(held.Second), Share(held.Second, total.First));
        return selection.Table(total.Count, rows);
    }

    public static async Task<Table<CrossingRow>> CrossingsAsync(Selection selection)
    {
        var (total, boundaries) = await LoadAsync(selection, TallyKind.Crossing);
        return selection.Table(total.Count, boundaries
            .Select(one =>
                new CrossingRow(one.Name.Id, one.Name.Group, one.Name.Source, one.Crossed.First, one.Crossed.Second, one.Held.First))
            .OrderByDescending(row => row.Enters + row.Leaves));
    }

    private static async Task<(Tally Total, IEnumerable<(BoundaryName Name, Tally Held, Tally Crossed)> Boundaries)> LoadAsync(
        Selection selection, params TallyKind[] more)
    {
        var sums = await selection.SumAsync([TallyKind.Reading, TallyKind.Boundary, .. more], key => (key.Kind, key.Term));
        var boundaries = (await selection.BoundaryNamesAsync())
            .Where(term => sums.ContainsKey((TallyKind.Boundary, term.Key)))
            .OrderBy(term => term.Value.Id, StringComparer.Ordinal)
            .Select(term => (term.Value, sums[(TallyKind.Boundary, term.Key)], sums.GetValueOrDefault((TallyKind.Crossing, term.Key))));
        return (sums.GetValueOrDefault((TallyKind.Reading, 0)), boundaries);
    }
}
