using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record SizeRow(
    [property: Description("Views that opened at this size, or less than a step above it.")] int Pixels,
    long Views, double Share);
