using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record Table<TRow>(
    string Site,
    DateOnly From,
    DateOnly To,
    [property: Description("The views that were selected.")] long Views,
    [property: Description("The number of rows before any limit.")] int TotalRows,
    IReadOnlyList<TRow> Rows);
