using System.Runtime.CompilerServices;
using System.Text.Json;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Components.Link;

/// <summary>
/// A site's boundaries as JSON, so that a page can evaluate them without the hub. Their data is left out, since components do not use it.
/// </summary>
internal static class BoundaryText
{
    private static readonly ConditionalWeakTable<BoundarySet, string> Written = [];

    public static string Of(BoundarySet set) => Written.GetValue(set, static set => JsonSerializer.Serialize(
        [.. set.Boundaries.Select(boundary => boundary.Definition with { Data = null })], ComponentsJson.Default.BoundaryArray));

    public static Boundary[] Read(string text) => JsonSerializer.Deserialize(text, ComponentsJson.Default.BoundaryArray)!;
}
