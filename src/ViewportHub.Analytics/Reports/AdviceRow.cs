using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record AdviceRow(
    [property: Description("A width at which boundaries start or end.")] double Width,
    IReadOnlyList<string> Boundaries,
    [property: Description("Views that opened up to 10 pixels below it.")] long Below,
    [property: Description("Views that opened at it, or less than 10 pixels above.")] long Above,
    [property: Description("Of all views, the share that is this near.")] double Share,
    [property: Description("2% of all views or more are this near.")] bool Crowded,
    [property: Description("For a crowded width, the nearest within 200 pixels that has at most 0.5% of all views near it.")]
    int? QuietWidth,
    double? QuietShare);
