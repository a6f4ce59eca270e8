using System.Text.Json;
using ViewportHub.Core.Json;

namespace ViewportHub.Core.MediaQueries.Features;

/// <summary>The media features that pages are asked to report, and how to find each.</summary>
internal static class MediaProbes
{
    /// <summary>
    /// By key of <see cref="Snapshot.Media"/>: the values to try in order, or a query that matches when the value is below
    /// the number that the page puts in place of its <c>#</c>. Safari before 16.4 has no range syntax and no <c>or</c>, so
    /// only the screen's size, which the script can also find by itself, may use them.
    /// </summary>
    public static JsonElement Table { get; } = JsonSerializer.SerializeToElement(Build(), PlainJson.Default.DictionaryStringObject);

    /// <summary>
    /// The same in fewer bytes, which the first release's script cannot read. Features with the same probe share a line: their names,
    /// and then each value after a <c>|</c>. The screen's size has no probe.
    /// </summary>
    public static JsonElement Lines { get; } = JsonSerializer.SerializeToElement(
        [.. Table.EnumerateObject().GroupBy(Tries, probe => probe.Name).Select(names => string.Join(' ', names) + names.Key)],
        PlainJson.Default.StringArray);

    private static string Tries(JsonProperty probe) => probe switch
    {
        { Name: MediaKeys.DeviceWidth or MediaKeys.DeviceHeight } => "",
        { Value.ValueKind: JsonValueKind.Array } => string.Concat(probe.Value.EnumerateArray().Select(value => $"|{value}")),
        _ => $"|{probe.Value}",
    };

    private static Dictionary<string, object> Build()
    {
        var probes = MediaFeatures.All
            .Where(feature => feature.Candidates.Length > 0)
            .ToDictionary(feature => feature.Name, object (feature) => feature.Candidates);
        probes[MediaKeys.Resolution] = "(-webkit-max-device-pixel-ratio:#)";
        probes[MediaKeys.DeviceWidth] = IsAtMost(MediaKeys.DeviceWidth);
        probes[MediaKeys.DeviceHeight] = IsAtMost(MediaKeys.DeviceHeight);
        probes[MediaKeys.HundredEx] = IsBelow("100ex");
        probes[MediaKeys.HundredCh] = IsBelow("100ch");
        probes[MediaKeys.AnyPointerCoarse] = $"not all and (any-pointer:coarse),{IsBelow("1px")}";
        return probes;
    }

    // Of all comparisons, only > is exact in every engine.
    private static string IsAtMost(string feature) => $"not all and ({feature}>#px)";

    // A query cannot compare two lengths, but with so large a factor the sign of their difference decides, whatever the width.
    private static string IsBelow(string length) => $"(min-width:calc(1e9*({length} - #px)))";
}
