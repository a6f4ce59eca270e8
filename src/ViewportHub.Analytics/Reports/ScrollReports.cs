using ViewportHub.Analytics.Views;
using static ViewportHub.Analytics.Reports.Figures;

namespace ViewportHub.Analytics.Reports;

/// <summary>How far, and for how long, people read.</summary>
internal static class ScrollReports
{
    public static async Task<Table<FunnelRow>> OverallAsync(Selection selection)
    {
        var steps = await selection.SumAsync([TallyKind.Reading], key => (int)key.X);
        var row = Funnel("all", null, steps.Select(step => (step.Key, step.Value)));
        return selection.Table(row.Views, [row]);
    }

    public static async Task<Table<FunnelRow>> ByPathAsync(Selection selection)
    {
        var sums = await selection.SumAsync([TallyKind.Reading], key => (key.Path, Step: (int)key.X), keepPathsApart: true);
        var paths = await selection.PathNamesAsync();
        return selection.Table(sums.Values.Total().Count, Busiest(sums
            .Where(sum => paths.ContainsKey(sum.Key.Path))
            .GroupBy(sum => paths[sum.Key.Path], sum => (sum.Key.Step, sum.Value), (path, steps) => Funnel(path, null, steps))));
    }

    /// <summary>A view belongs to the member in which it opened. Groups that pages made for themselves are left out.</summary>
    public static async Task<Table<FunnelRow>> ByMemberAsync(Selection selection, string? group)
    {
        var sums = await selection.SumAsync([TallyKind.Reading, TallyKind.MemberReading], key => (key.Term, Step: (int)key.X));
        var steps = sums.ToLookup(sum => sum.Key.Term, sum => (sum.Key.Step, Tally: sum.Value));
        return selection.Table(steps[0].Sum(step => step.Tally.Count), Busiest((await selection.BoundaryNamesAsync())
            .Where(term =>
                steps.Contains(term.Key) && term.Value.Source == "site" && (string.IsNullOrEmpty(group) || term.Value.Group == group))
            .Select(term => Funnel(term.Value.Id, term.Value.Group, steps[term.Key]))));
    }

    private static IEnumerable<FunnelRow> Busiest(IEnumerable<FunnelRow> rows) =>
        rows.OrderByDescending(row => row.Views).ThenBy(row => row.Name, StringComparer.Ordinal);

    private static FunnelRow Funnel(string name, string? group, IEnumerable<(int Step, Tally Tally)> steps)
    {
        var total = steps.Select(step => step.Tally).Total();
        return new(
            name, group, total.Count,
            Reached(0), Reached(25), Reached(50), Reached(75), Reached(100),
            Seconds(total.First), Seconds(total.Second));

        long Reached(int percent) => steps.Sum(step => step.Step >= percent ? step.Tally.Count : 0);
    }
}
