using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>Where pages scroll sideways: a row for each path, cause and range of widths.</summary>
internal static class OverflowReport
{
    public static async Task<OverflowTable> RunAsync(Selection selection, int limit)
    {
        Dictionary<long, PathChecks> byPath = [];
        long checkedViews = 0;
        var views = await selection.ForEachAsync(ViewFields.Day | ViewFields.Path | ViewFields.Checks, view =>
        {
            if (view.Checks.Length == 0)
                return;
            checkedViews++;
            (byPath.At(view.Path) ??= new()).Add(view);
        });

        var (paths, elements) = (await selection.PathNamesAsync(), await selection.TermsAsync(TermKind.OverflowElement));
        List<OverflowRow> rows = [..
            from path in byPath
            where paths.ContainsKey(path.Key)
            from fault in path.Value.Faults(selection.CancellationToken)
            select fault.ToRow(paths[path.Key], elements.GetValueOrDefault(fault.Element))];
        var first = rows.OrderBy(row => row.Stopped).ThenByDescending(row => row.Views)
            .ThenBy(row => row.Path, StringComparer.Ordinal).ThenBy(row => row.MinWidth).ThenBy(row => row.Element, StringComparer.Ordinal);
        return new(selection.Site.Id, selection.From, selection.To, views, checkedViews, rows.Count, [.. first.Take(limit)]);
    }
}
