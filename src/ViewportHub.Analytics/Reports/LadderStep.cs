using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record LadderStep(
    [property: Description("`suggested` or `present`.")] string Ladder,
    [property: Description("Null for widths at which no member of the present group holds.")] string? Name,
    double MinWidth,
    [property: Description("Where the next step starts; null for the last.")] double? MaxWidth,
    long Views,
    double Share,
    [property: Description("The views that opened within 10 pixels of `minWidth`, on either side.")] long Split);
