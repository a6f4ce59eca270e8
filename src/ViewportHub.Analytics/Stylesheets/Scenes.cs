using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Makes up browsers of one width that differ in all else that some tests can tell apart.</summary>
internal static class Scenes
{
    /// <summary>Nearer to a square than this, the orientation would turn along with the width.</summary>
    private const double OffSquare = 3;

    public static IEnumerable<Snapshot> For(IEnumerable<MediaTest> leaves, double width)
    {
        var plain = new Snapshot { Width = width, Height = width / 2 };
        var settings = leaves.SelectMany(leaf => SettingsOf(leaf, plain))
            .Where(setting => setting is not (MediaKeys.Height, double height) || (height > 0 && Math.Abs(height - width) >= OffSquare))
            .Distinct();
        return settings.GroupBy(setting => setting.Key, setting => setting.Value).Aggregate(
            (IEnumerable<Snapshot>)[plain],
            (scenes, values) => scenes.SelectMany(scene => values.Select(value => With(scene, values.Key, value)).Prepend(scene)));
    }

    private static Snapshot With(Snapshot scene, string key, object value) => key == MediaKeys.Height
        ? scene with { Height = (double)value }
        : scene with { Media = new Dictionary<string, object?>(scene.Media) { [key] = value } };

    private static IEnumerable<(string Key, object Value)> SettingsOf(MediaTest leaf, Snapshot plain)
    {
        if (leaf is RangeTest { Feature.Name: not MediaKeys.Width } range)
            return NumbersAround(range, plain);
        if (leaf is TypeTest)
            return [(MediaKeys.OverflowBlock, "paged")];
        return (leaf as FeatureTest)?.Feature switch
        {
            { Name: "orientation" } => [(MediaKeys.Height, plain.Width + (2 * OffSquare)), (MediaKeys.Height, plain.Width * 2)],
            { Name: "any-pointer" } feature => [.. CandidatesOf(feature), (MediaKeys.AnyPointerCoarse, 1.0)],
            { } feature => CandidatesOf(feature),
            null => [],
        };
    }

    private static IEnumerable<(string, object)> CandidatesOf(MediaFeature feature) =>
        feature.Candidates.Select(value => (feature.Name, value));

    private static IEnumerable<(string, object)> NumbersAround(RangeTest test, Snapshot plain)
    {
        var value = test.Value.Resolve(plain);
        var (key, middle, step) = test.Feature.Kind switch
        {
            NumberKind.Ratio => (test.Feature.Reads[1], plain.Width * test.Divisor!.Resolve(plain) / value, plain.Width / 50),
            NumberKind.Resolution or NumberKind.Number => (test.Feature.Reads[0], value, 0.02),
            _ => (test.Feature.Reads[0], value, 1),
        };

        // At the very ratio, the answer too would turn along with the width.
        double[] numbers = test.Feature.Kind == NumberKind.Ratio ? [middle - step, middle + step] : [middle, middle - step, middle + step];
        return numbers.Where(double.IsFinite).Select(number => (key, (object)number));
    }
}
