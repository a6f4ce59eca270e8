using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record CrossingRow(
    string Id, string? Group, string Source,
    [property: Description("Initial ones are not among them.")] long Enters,
    long Leaves, long Initial);
