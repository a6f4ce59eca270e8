using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record GroupRow(
    string Group, string Source, long Opened, double OpenedShare, double Seconds, double TimeShare,
    [property: Description("Views of the paths that a member applies to. `openedShare` is a share of these.")] long EligibleViews,
    [property: Description("Their visible time. `timeShare` is a share of it.")] double EligibleSeconds);
