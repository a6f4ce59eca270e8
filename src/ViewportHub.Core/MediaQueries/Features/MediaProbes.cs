using System.Text.Json;

namespace ViewportHub;

/// <summary>The media features that pages are asked to report, and how to find each.</summary>
internal static class MediaProbes
{
    /// <summary>
    /// By key of <see cref="Snapshot.Media"/>: the values to try in order, or a query that matches when the value is below
    /// the number that the page puts in place of its <c>#</c>.
    /// </summary>
    public static JsonElement Table { get; } = JsonSerializer.SerializeToElement(Build());

    private static Dictionary<string, object> Build()
    {
        var probes = MediaFeatures.All
            .Where(feature => feature.Candidates.Length > 0)
            .ToDictionary(feature => feature.Name, object (feature) => feature.Candidates);
        probes[MediaKeys.Resolution] = "(resolution<#x)";
        probes[MediaKeys.DeviceWidth] = "(device-width<#px)";
        probes[MediaKeys.DeviceHeight] = "(device-height<#px)";
        probes[MediaKeys.HundredEx] = IsBelow("100ex");
        probes[MediaKeys.HundredCh] = IsBelow("100ch");
        probes[MediaKeys.AnyPointerCoarse] = $"(not (any-pointer:coarse)) or {IsBelow("1px")}";
        return probes;
    }

    // A query cannot compare two lengths, but with so large a factor the sign of their difference decides, whatever the width.
    private static string IsBelow(string length) => $"(width>calc(1e9*({length} - #px)))";
}
