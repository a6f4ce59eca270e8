using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record BoundaryRow(
    string Id,
    string? Group,
    string Source,
    [property: Description("Views in which it held when it was first evaluated.")] long Opened,
    double OpenedShare,
    [property: Description("Views in which it held at any time.")] long Views,
    double ViewShare,
    [property: Description("For how long it held while pages were visible.")] double Seconds,
    double TimeShare,
    [property: Description("Views of the paths that it applies to. `openedShare` and `viewShare` are shares of these.")] long EligibleViews,
    [property: Description("Their visible time. `timeShare` is a share of it.")] double EligibleSeconds);
