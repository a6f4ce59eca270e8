using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using static ViewportHub.Analytics.Reports.Figures;

namespace ViewportHub.Analytics.Reports;

/// <summary>What the boundaries did.</summary>
internal static class BoundaryReports
{
    public static async Task<Table<BoundaryRow>> BoundariesAsync(Selection selection)
    {
        var (views, boundaries, eligibleFor) = await SumWithLaddersAsync(selection);
        var rows =
            from one in boundaries
            let held = one.Sums
            let eligible = eligibleFor([one.Term])
            orderby held.Views descending
            select new BoundaryRow(
                one.Name.Id, one.Name.Group, one.Name.Source,
                held.Opened, Share(held.Opened, eligible.Views),
                held.Views, Share(held.Views, eligible.Views),
                Seconds(held.Milliseconds), Share(held.Milliseconds, eligible.VisibleMilliseconds),
                eligible.Views, eligible.VisibleSeconds);
        return selection.Table(views, rows);
    }

    public static async Task<Table<GroupRow>> GroupsAsync(Selection selection)
    {
        var (views, boundaries, eligibleFor) = await SumWithLaddersAsync(selection);
        var today = selection.Site.Boundaries.Boundaries.ToLookup(boundary => boundary.Definition.Group, boundary => Term.Of(boundary).Id);
        var rows =
            from one in boundaries
            where one.Name.Group is not null
            group one by (one.Name.Group, one.Name.Source) into members
            let held = members.Aggregate(default(BoundarySums), (sum, member) => sum + member.Sums)
            let eligible = eligibleFor([.. members.Select(member => member.Term).Union(today[members.Key.Group])])
            orderby held.Opened descending
            select new GroupRow(
                members.Key.Group, members.Key.Source, held.Opened, Share(held.Opened, eligible.Views),
                Seconds(held.Milliseconds), Share(held.Milliseconds, eligible.VisibleMilliseconds),
                eligible.Views, eligible.VisibleSeconds);
        return selection.Table(views, rows);
    }

    /// <summary>A crossing is something that happened, so today's ladders do not apply.</summary>
    public static async Task<Table<CrossingRow>> CrossingsAsync(Selection selection)
    {
        var (views, boundaries) = await SumAsync(selection, ViewFields.Boundaries, view => view.Boundaries);
        return selection.Table(views, boundaries
            .Select(one => new CrossingRow(one.Name.Id, one.Name.Group, one.Name.Source, one.Sums.Enters, one.Sums.Leaves, one.Sums.Opened))
            .OrderByDescending(row => row.Enters + row.Leaves));
    }

    private static async Task<(long Views, IEnumerable<Named> Boundaries, Func<IReadOnlyList<long>, Traffic> EligibleFor)>
        SumWithLaddersAsync(Selection selection)
    {
        var (ladders, eligibility) = (await Ladders.OfAsync(selection), new Eligibility(selection.Site.Boundaries));
        var (views, boundaries) = await SumAsync(selection, ladders.Fields | eligibility.Fields, view =>
        {
            eligibility.Add(view);
            return ladders.ApplyTo(view);
        });
        return (views, boundaries, await eligibility.FinishAsync(selection));
    }

    private static async Task<(long Views, IEnumerable<Named> Boundaries)> SumAsync(
        Selection selection, ViewFields fields, Func<PageView, BoundaryUse[]> usesOf)
    {
        Dictionary<long, BoundarySums> sums = [];
        var views = await selection.ForEachAsync(fields, view =>
        {
            foreach (var use in usesOf(view))
                sums.At(use.Boundary) += BoundarySums.Of(use);
        });
        return (views, (await selection.BoundaryNamesAsync())
            .Where(term => sums.ContainsKey(term.Key))
            .OrderBy(term => term.Value.Id, StringComparer.Ordinal)
            .Select(term => new Named(term.Key, term.Value, sums[term.Key])));
    }

    private sealed record Named(long Term, BoundaryName Name, BoundarySums Sums);
}
