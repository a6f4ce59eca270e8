using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record Fold(
    [property: Description("The scrollable views of which it is known. With none, the quartiles are null.")] long Views,
    int? P25,
    [property: Description("The percent of the content that showed with no scrolling.")] int? Median,
    int? P75);
