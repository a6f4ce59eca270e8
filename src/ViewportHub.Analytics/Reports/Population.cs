using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Analytics.Reports;

/// <summary>Counts the views that matched media queries, exactly.</summary>
internal static class Population
{
    /// <summary>For each edge, the views that it applies to, by the width at which they opened.</summary>
    public static async Task<(long Views, List<WidthCounts> Widths)> WidthsAsync(Selection selection, IReadOnlyList<SharedEdge> edges)
    {
        var limited = edges.Where(edge => !edge.AppliesToAll).ToList();
        var hasPaths = limited.Any(edge => edge.Boundaries.Any(boundary => boundary.Paths is not null));
        var reads = limited.SelectMany(edge => edge.Reads).ToHashSet();
        var classes = new StateClasses(reads, reads.Count > 0 ? await selection.TermsAsync(TermKind.Media) : []);
        var counts = await selection.CountByAsync(
            ViewFields.Width | (hasPaths ? ViewFields.Path : 0) | (reads.Count > 0 ? classes.Fields : 0),
            view => (Path: hasPaths ? view.Path : 0, Class: classes.ClassOf(view.Opening with { Width = 0 }), view.Width));

        var paths = hasPaths ? await selection.PathNamesAsync() : [];
        var kinds = counts.GroupBy(count => (count.Key.Path, count.Key.Class), count => (count.Key.Width, count.Value), (kind, widths) => (
            Path: PathSpelling.Normalize(paths.GetValueOrDefault(kind.Path, "")),
            Snapshot: classes.SnapshotOf(kind.Class),
            Widths: widths)).ToList();
        var all = new WidthCounts(kinds.SelectMany(kind => kind.Widths));
        return (all.Total, [.. edges.Select(edge => edge.AppliesToAll ? all : WidthsAt(edge))]);

        WidthCounts WidthsAt(SharedEdge edge)
        {
            selection.CancellationToken.ThrowIfCancellationRequested();
            var applying = kinds.FindAll(kind => edge.AppliesTo(kind.Path, kind.Snapshot));
            return applying.Count == kinds.Count ? all : new(applying.SelectMany(kind => kind.Widths));
        }
    }

    /// <summary>For each query, the views that matched it as they opened.</summary>
    public static async Task<(long Views, long[] Matching)> CountAsync(Selection selection, IReadOnlyList<MediaQuery> queries)
    {
        var (views, matching, _) = await CountAsync(selection, queries, ViewFields.None);
        return (views, matching);
    }

    /// <summary>Also the views that matched as they opened or in one of their <see cref="PageView.LaterStates"/>.</summary>
    public static Task<(long Views, long[] Matching, long[] EverMatching)> CountEverAsync(
        Selection selection, IReadOnlyList<MediaQuery> queries) => CountAsync(selection, queries, ViewFields.LaterStates);

    private static async Task<(long, long[], long[])> CountAsync(Selection selection, IReadOnlyList<MediaQuery> queries, ViewFields more)
    {
        var counter = new MatchCounter(queries, await selection.TermsAsync(TermKind.Media), selection.CancellationToken);
        var views = await selection.ForEachAsync(counter.Fields | more, counter.Add);
        var (matching, everMatching) = counter.Finish();
        return (views, matching, everMatching);
    }
}
