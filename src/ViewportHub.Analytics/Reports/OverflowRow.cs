using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record OverflowRow(
    string Path,
    [property: Description("A selector of the cause, as pages gave it; null if they named none.")] string? Element,
    [property: Description("The narrowest width at which it was found, rounded down.")] int MinWidth,
    int MaxWidth,
    [property: Description("The views that had it.")] long Views,
    double Share,
    [property: Description("The most by which the page overflowed.")] int Pixels,
    DateOnly FirstDay,
    DateOnly LastDay,
    [property: Description("The path's views from `firstDay`, up to `lastDay` if it stopped. `share` is of these.")] long PathViews,
    [property: Description("The path's views after `lastDay` that were sound at these widths.")] long SoundSince,
    [property: Description("`soundSince` is too many for chance.")] bool Stopped);
