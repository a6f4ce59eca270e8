using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record Suggestion(
    string Site,
    DateOnly From,
    DateOnly To,
    long Views,
    [property: Description("`suggested`, `too-few-views`, or `too-alike` if the views do not fill two steps.")] string Verdict,
    [property: Description("The views that the suggested edges split; null if there is no suggestion.")] long? Split,
    [property: Description("The group that it is compared with; null if the site has none on width.")] string? Group,
    [property: Description("The views that this group's edges split.")] long? PresentSplit,
    IReadOnlyList<LadderStep> Rows);
