using System.Collections.Frozen;

namespace ViewportHub.Core.MediaQueries.Features;

/// <summary>Every media feature that is known. The first value of a row is what a snapshot means by leaving the feature out.</summary>
internal static class MediaFeatures
{
    public static KeywordFeature OverflowBlock { get; } = OneOf(MediaKeys.OverflowBlock, "scroll", "paged", "none");

    public static IReadOnlyList<MediaFeature> All { get; } =
    [
        new NumericFeature("width", NumberKind.Length, page => page.Width, MediaKeys.Width),
        new NumericFeature("height", NumberKind.Length, page => page.Height, MediaKeys.Height),
        Ratio("aspect-ratio", page => page.Width, page => page.Height, MediaKeys.Width, MediaKeys.Height),
        new KeywordFeature("orientation", ["portrait", "landscape"], HasOrientation, MediaKeys.Width, MediaKeys.Height),
        new NumericFeature("device-width", NumberKind.Length, DeviceWidth, MediaKeys.DeviceWidth),
        new NumericFeature("device-height", NumberKind.Length, DeviceHeight, MediaKeys.DeviceHeight),
        Ratio("device-aspect-ratio", DeviceWidth, DeviceHeight, MediaKeys.DeviceWidth, MediaKeys.DeviceHeight),
        new NumericFeature("resolution", NumberKind.Resolution, PixelRatio, MediaKeys.Resolution),
        new NumericFeature("-webkit-device-pixel-ratio", NumberKind.Number, PixelRatio, MediaKeys.Resolution),

        Counted("color", NumberKind.Integer, 8, 10, 12, 16, 0, 1, 2, 4, 5, 6),
        Counted("monochrome", NumberKind.Integer, 0, 1, 2, 4, 8, 10, 12, 16),
        Counted("color-index", NumberKind.Integer, 0, 2, 16, 256),
        Counted("grid", NumberKind.Flag, 0, 1),
        Counted("-webkit-transform-3d", NumberKind.Flag, 1, 0),
        Counted("horizontal-viewport-segments", NumberKind.Integer, 1, 2, 3) with { HasPrefixes = false },
        Counted("vertical-viewport-segments", NumberKind.Integer, 1, 2, 3) with { HasPrefixes = false },

        OneOf("hover", "hover", "none"),
        OneOf("any-hover", "hover", "none"),
        OneOf("pointer", "fine", "coarse", "none"),
        AnyPointer(OneOf("any-pointer", "fine", "coarse", "none")),
        OneOf("prefers-color-scheme", "light", "dark"),
        OneOf("prefers-contrast", "no-preference", "more", "less", "custom"),
        OneOf("prefers-reduced-motion", "no-preference", "reduce"),
        OneOf("prefers-reduced-transparency", "no-preference", "reduce"),
        OneOf("prefers-reduced-data", "no-preference", "reduce"),
        OneOf("forced-colors", "none", "active"),
        OneOf("inverted-colors", "none", "inverted"),
        OneOf("display-mode", "browser", "standalone", "minimal-ui", "fullscreen", "tabbed",
            "picture-in-picture", "window-controls-overlay"),
        OneOf("device-posture", "continuous", "folded"),
        OneOf("update", "fast", "slow", "none"),
        OneOf("scripting", "enabled", "initial-only", "none"),
        OneOf("overflow-inline", "scroll", "none"),
        OverflowBlock,
        UpTo("color-gamut", "srgb", "p3", "rec2020"),
        UpTo("dynamic-range", "standard", "high"),
        UpTo("video-dynamic-range", "standard", "high"),

        // It belongs to the media type tv, which no browser has. They know the feature, and match neither value.
        new KeywordFeature("scan", ["interlace", "progressive"], (_, _) => false),
    ];

    public static FrozenDictionary<string, MediaFeature> ByName { get; } = All.ToFrozenDictionary(feature => feature.Name);

    private static bool? HasOrientation(Snapshot page, string value) => page.Orientation == Orientation.Portrait == (value == "portrait");

    // For want of a screen's size, the window is taken to fill it.
    private static double? DeviceWidth(Snapshot page) => page.MediaNumber(MediaKeys.DeviceWidth, absent: page.Width);

    private static double? DeviceHeight(Snapshot page) => page.MediaNumber(MediaKeys.DeviceHeight, absent: page.Height);

    private static double? PixelRatio(Snapshot page) => page.MediaNumber(MediaKeys.Resolution, absent: 1);

    private static NumericFeature Ratio(string name, Func<Snapshot, double?> width, Func<Snapshot, double?> height, params string[] keys) =>
        new(name, NumberKind.Ratio, width, keys) { ReadDivisor = height };

    private static NumericFeature Counted(string name, NumberKind kind, params int[] values) =>
        new(name, kind, page => page.MediaNumber(name, values[0]), name) { Candidates = [.. values.Cast<object>()] };

    private static KeywordFeature OneOf(string name, params string[] values) =>
        new(name, values, (page, value) => page.MediaKeyword(name, values[0]) is { } actual ? actual == value : null, name)
        {
            Candidates = [.. values],
        };

    /// <summary>Each value includes those before it, so a page tries the last first.</summary>
    private static KeywordFeature UpTo(string name, params string[] values) => OneOf(name, values) with
    {
        Has = (page, value) =>
            page.MediaKeyword(name, values[0]) is { } actual ? Array.IndexOf(values, actual) >= Array.IndexOf(values, value) : null,
        Candidates = [.. Enumerable.Reverse(values)],
    };

    private static KeywordFeature AnyPointer(KeywordFeature finest) => finest with
    {
        Has = (page, value) =>
            finest.Has(page, value) | (value == "coarse" && page.MediaNumber(MediaKeys.AnyPointerCoarse, absent: 0) == 1),
        Reads = [finest.Name, MediaKeys.AnyPointerCoarse],
    };
}
