using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Reports;

/// <summary>Counts the views that matched media queries, exactly.</summary>
internal static class Population
{
    /// <summary>The views by the width at which they opened.</summary>
    public static Task<Dictionary<double, long>> WidthsAsync(Selection selection) =>
        selection.CountByAsync(ViewFields.Width, view => view.Width);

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
