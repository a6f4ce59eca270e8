using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record OverflowTable(
    string Site,
    DateOnly From,
    DateOnly To,
    [property: Description("The views that were selected.")] long Views,
    [property: Description("Those that had loaded, and were stored by a release that records overflow.")] long CheckedViews,
    [property: Description("The number of rows before any limit.")] int TotalRows,
    IReadOnlyList<OverflowRow> Rows);
