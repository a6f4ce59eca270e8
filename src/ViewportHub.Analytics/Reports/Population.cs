using System.Runtime.InteropServices;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Analytics.Reports;

/// <summary>
/// Counts the views that matched media queries as they opened, exactly. Views that a query cannot tell apart are put
/// together first, so that it is evaluated once for each such crowd and not for each view.
/// </summary>
internal sealed class Population
{
    private readonly Dictionary<long, string> _media;
    private readonly Dictionary<Opening, Tally> _openings;

    /// <summary>The same openings without the axes that a query ignores. They are far fewer, and many queries share them.</summary>
    private readonly Dictionary<Axes, Dictionary<Opening, Tally>> _byAxes;

    private Population(Axes axes, Dictionary<Opening, Tally> openings, Dictionary<long, string> media) =>
        (_openings, _media, _byAxes) = (openings, media, new() { [axes] = openings });

    public static async Task<(long Views, long[] Matching)> CountAsync(Selection selection, IReadOnlyList<MediaQuery> queries)
    {
        var reads = queries.Select(ReadsOf).ToList();
        var population = await LoadAsync(selection, [.. reads.SelectMany(keys => keys)]);
        var matching = new long[queries.Count];
        foreach (var alike in reads.Index().GroupBy(query => query.Item, query => query.Index, HashSet<string>.CreateSetComparer()))
        {
            int[] indexes = [.. alike];
            foreach (var (snapshot, views) in population.CrowdsBy(alike.Key))
            {
                selection.CancellationToken.ThrowIfCancellationRequested();
                foreach (var index in indexes)
                    matching[index] += queries[index].Matches(snapshot) ? views : 0;
            }
        }

        return (population._openings.Values.Total().Count, matching);
    }

    public static async Task<Dictionary<double, long>> WidthsAsync(Selection selection) =>
        (await selection.SumAsync([TallyKind.Width], key => key.X)).ToDictionary(sum => sum.Key, sum => sum.Value.Count);

    private static HashSet<string> ReadsOf(MediaQuery query)
    {
        // The viewport's size stands in for a device's that a page did not report.
        HashSet<string> keys = [MediaKeys.FontSize, .. query.Reads];
        if (keys.Contains(MediaKeys.DeviceWidth))
            keys.Add(MediaKeys.Width);
        if (keys.Contains(MediaKeys.DeviceHeight))
            keys.Add(MediaKeys.Height);
        return keys;
    }

    private static async Task<Population> LoadAsync(Selection selection, HashSet<string> keys)
    {
        var axes = new Axes(keys);
        if (!keys.IsSubsetOf([MediaKeys.Width, MediaKeys.FontSize]))
        {
            return new(
                axes,
                await selection.SumAsync([TallyKind.Opening], key => axes.Keep(key.X, key.Y, key.Term)),
                await selection.TermsAsync(TermKind.Media));
        }

        // Most queries ask only about the width, which has far fewer tallies. The font size is then all of the media that counts.
        var widths = await selection.SumAsync([TallyKind.Width], key => axes.Keep(key.X, 0, BitConverter.DoubleToInt64Bits(key.Y)));
        var fontSizes = widths.Keys.Select(opening => opening.Media).Distinct();
        return new(axes, widths, fontSizes.ToDictionary(bits => bits, bits => MediaTerm.OfFontSize(BitConverter.Int64BitsToDouble(bits))));
    }

    private static Dictionary<Opening, Tally> Merge(Dictionary<Opening, Tally> openings, Func<Opening, Opening?> keyOf)
    {
        Dictionary<Opening, Tally> merged = [];
        foreach (var (opening, tally) in openings)
        {
            if (keyOf(opening) is { } key)
                CollectionsMarshal.GetValueRefOrAddDefault(merged, key, out _) += tally;
        }

        return merged;
    }

    private IEnumerable<(Snapshot Snapshot, long Views)> CrowdsBy(HashSet<string> keys)
    {
        var axes = new Axes(keys);
        if (!_byAxes.TryGetValue(axes, out var openings))
            openings = _byAxes[axes] = Merge(_openings, one => axes.Keep(one.Width, one.Height, one.Media));

        var kinds = _media.GroupBy(term => MediaTerm.Only(term.Value, keys), term => term.Key).ToList();
        var kindOf = kinds.Index().SelectMany(kind => kind.Item.Select(id => (id, kind.Index))).ToDictionary();
        var blanks = kinds.ConvertAll(kind => MediaTerm.Parse(kind.Key));
        return Merge(openings, one => kindOf.TryGetValue(one.Media, out var kind) ? one with { Media = kind } : null)
            .Select(crowd => (blanks[(int)crowd.Key.Media] with { Width = crowd.Key.Width, Height = crowd.Key.Height }, crowd.Value.Count));
    }

    private readonly record struct Axes(bool HasWidth, bool HasHeight)
    {
        public Axes(HashSet<string> keys) : this(keys.Contains(MediaKeys.Width), keys.Contains(MediaKeys.Height))
        {
        }

        public Opening Keep(double width, double height, long media) => new(HasWidth ? width : 0, HasHeight ? height : 0, media);
    }

    private readonly record struct Opening(double Width, double Height, long Media)
    {
        // Whole numbers as doubles differ in few bits, which the default would let cancel each other out.
        public override int GetHashCode() => HashCode.Combine(Width, Height, Media);
    }
}
