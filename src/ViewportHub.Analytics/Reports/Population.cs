using System.Runtime.InteropServices;

namespace ViewportHub;

/// <summary>
/// Counts the views that matched media queries as they opened, exactly. Views that a query cannot tell apart are put
/// together first, so that it is evaluated once for each such crowd and not for each view.
/// </summary>
internal sealed class Population
{
    private readonly Dictionary<Opening, Tally> _openings;
    private readonly Dictionary<long, string> _media;

    private Population(Dictionary<Opening, Tally> openings, Dictionary<long, string> media) => (_openings, _media) = (openings, media);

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
        // Most queries ask only about the width, which has far fewer tallies.
        if (keys.IsSubsetOf([MediaKeys.Width, MediaKeys.FontSize]))
        {
            var widths = await selection.SumAsync([TallyKind.Width], key => new Opening(key.X, 0, BitConverter.DoubleToInt64Bits(key.Y)));
            var fontSizes = widths.Keys.Select(opening => opening.Media).Distinct();
            return new(widths, fontSizes.ToDictionary(bits => bits, bits => MediaTerm.OfFontSize(BitConverter.Int64BitsToDouble(bits))));
        }

        var (hasWidth, hasHeight) = (keys.Contains(MediaKeys.Width), keys.Contains(MediaKeys.Height));
        var openings = await selection.SumAsync([TallyKind.Opening], key => new Opening(hasWidth ? key.X : 0, hasHeight ? key.Y : 0, key.Term));
        return new(openings, await selection.TermsAsync(TermKind.Media));
    }

    private IEnumerable<(Snapshot Snapshot, long Views)> CrowdsBy(HashSet<string> keys)
    {
        var kinds = _media.GroupBy(term => MediaTerm.Only(term.Value, keys), term => term.Key).ToList();
        var kindOf = kinds.Index().SelectMany(kind => kind.Item.Select(id => (id, kind.Index))).ToDictionary();
        var blanks = kinds.ConvertAll(kind => MediaTerm.Parse(kind.Key));

        var (hasWidth, hasHeight) = (keys.Contains(MediaKeys.Width), keys.Contains(MediaKeys.Height));
        Dictionary<Opening, long> crowds = [];
        foreach (var (opening, tally) in _openings)
        {
            if (kindOf.TryGetValue(opening.Media, out var kind))
                CollectionsMarshal.GetValueRefOrAddDefault(crowds, new(hasWidth ? opening.Width : 0, hasHeight ? opening.Height : 0, kind), out _) += tally.Count;
        }

        return crowds.Select(crowd => (blanks[(int)crowd.Key.Media] with { Width = crowd.Key.Width, Height = crowd.Key.Height }, crowd.Value));
    }

    private readonly record struct Opening(double Width, double Height, long Media)
    {
        // Whole numbers as doubles differ in few bits, which the default would let cancel each other out.
        public override int GetHashCode() => HashCode.Combine(Width, Height, Media);
    }
}
