using System.Globalization;
using System.Text.RegularExpressions;
using ViewportHub.Analytics.Reports;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Holds a stylesheet's media queries against real views.</summary>
internal static partial class StylesheetAudit
{
    private const double NearPixels = 10;
    private const int MaxIdLength = 48;

    private static readonly SheetProblem TooManySeams =
        new(1, "So many queries share their widths that not all were compared for gaps and overlaps. Send the file in parts.", 1);

    public static async Task<Audit> RunAsync(Selection selection, Stylesheet stylesheet)
    {
        var queries = stylesheet.Queries.Select(entry => entry.Query).ToList();
        var finder = new SeamFinder(stylesheet.Queries);
        var (views, matching, everMatching) =
            await Population.CountEverAsync(selection, [.. queries, .. finder.Seams.Select(seam => seam.ToQuery())]);

        var twins = NearDuplicates(queries);
        var ids = selection.Site.Boundaries.Boundaries.Select(boundary => boundary.Id).ToHashSet();
        var rows = stylesheet.Queries.Select((entry, index) =>
        {
            var (verdict, note) = QueryVerdict.Judge(entry, everMatching[index], views);
            return new AuditRow(
                FreeId(entry.Query, ids), entry.Query.ToString(), entry.Text, entry.Position.Line,
                entry.Rules, matching[index], Figures.Share(matching[index], views), verdict == Verdicts.Unused,
                twins.GetValueOrDefault(entry.Query), entry.Query.Warnings, entry.Position.Column, verdict, note, everMatching[index]);
        });
        var seams = finder.Seams.Index().ToLookup(seam => seam.Item.IsGap, seam => RowOf(seam.Item, matching[queries.Count + seam.Index]));
        return new(
            selection.Site.Id, selection.From, selection.To, views, [.. rows], [.. seams[true]], [.. seams[false]],
            finder.IsComplete ? stylesheet.Problems : [.. stylesheet.Problems, TooManySeams], stylesheet.Skipped);
    }

    private static SeamRow RowOf(Seam seam, long views) =>
        new(seam.Ends, seam.Begins, views, seam.Pairs[0].Ending.Entry.Query.ToString(), seam.Pairs[0].Beginning.Entry.Query.ToString());

    private static Dictionary<MediaQuery, string> NearDuplicates(List<MediaQuery> queries)
    {
        Dictionary<MediaQuery, string> twins = [];
        foreach (var alike in queries
            .Select(query => (Query: query, Edges: query.WidthEdges().ToList()))
            .GroupBy(one => ShapeOf(one.Query)))
        {
            foreach (var (index, (query, edges)) in alike.Index())
            {
                var twin = alike.Take(index).FirstOrDefault(earlier =>
                    earlier.Edges.Zip(edges).All(pair => Math.Abs(pair.First.Pixels - pair.Second.Pixels) <= NearPixels));
                if (twin.Query is not null)
                    twins[query] = twin.Query.ToString();
            }
        }

        return twins;
    }

    /// <summary>Its text without the widths, and without a <c>screen</c> that makes no difference to any view.</summary>
    private static string ShapeOf(MediaQuery query) => WidthOrScreen().Replace(query.ToString(), "$1");

    /// <summary>Such as <c>min-width-768px</c>.</summary>
    private static string FreeId(MediaQuery query, HashSet<string> taken)
    {
        var words = Comparison().Replace(
            query.ToString(), test => $"{(test.Groups[2].Value == ">" ? "min" : "max")}-{test.Groups[1].Value}");
        var stem = NotInId().Replace(words, "-").Trim('-', '.') is { Length: > 0 } text
            ? text[..Math.Min(text.Length, MaxIdLength)]
            : "query";
        return Enumerable.Range(1, int.MaxValue)
            .Select(number => number == 1 ? stem : string.Create(CultureInfo.InvariantCulture, $"{stem}-{number}"))
            .First(taken.Add);
    }

    [GeneratedRegex(@"(\(width [<>])=? [\d.]+(?:px|r?em)\)|^screen and ")]
    private static partial Regex WidthOrScreen();

    [GeneratedRegex("([a-z-]+) ([<>])=?")]
    private static partial Regex Comparison();

    [GeneratedRegex("[^a-z0-9.]+")]
    private static partial Regex NotInId();
}
