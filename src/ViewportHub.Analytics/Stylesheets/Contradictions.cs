using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Finds that no screen can match a query, by trying each size and setting that its parts can tell apart.</summary>
internal static class Contradictions
{
    private const int MaxScenes = 20_000;

    private static readonly double[] FontSizes = [Snapshot.DefaultFontSize, 9, 72];

    /// <summary>False also where it cannot tell.</summary>
    public static bool NoScreenMatches(MediaQuery query)
    {
        var leaves = query.Leaves.Where(leaf => leaf is not TypeTest).ToLookup(IsAboutSize);
        if (query.Leaves.OfType<RangeTest>().Any(IsBeyondTrying))
            return false;

        var scenes =
            from fontSize in FontSizes
            let sizes = SizesAround(leaves[true], fontSize)
            from width in sizes
            from height in sizes
            from scene in Scenes.For(leaves[false], width)
            select scene with { Height = height, FontSize = fontSize };
        return !scenes.Where((scene, index) => index >= MaxScenes || query.Matches(scene)).Any();
    }

    private static bool IsAboutSize(MediaTest leaf) =>
        leaf is RangeTest { Feature.Name: MediaKeys.Width or MediaKeys.Height } or FeatureTest { Feature.Name: "orientation" };

    private static bool IsBeyondTrying(RangeTest test) =>
        test.HasMovingValue || (!IsAboutSize(test) && test.Feature.Kind is NumberKind.Ratio or NumberKind.Length);

    private static double[] SizesAround(IEnumerable<MediaTest> leaves, double fontSize)
    {
        var page = new Snapshot { Width = 0, Height = 0, FontSize = fontSize };
        var edges = leaves.OfType<RangeTest>().Select(test => test.Value.Resolve(page));
        return [.. edges.Append(1).SelectMany(edge => new[] { edge - 0.1, edge, edge + 0.1 }).Where(size => size >= 0).Distinct()];
    }
}
