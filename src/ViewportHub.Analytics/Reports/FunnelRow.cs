using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record FunnelRow(
    [property: Description("The path, the group member's id, or `all`.")] string Name,
    string? Group,
    long Views,
    [property: Description("Views of a page that could scroll. Only these reach anything.")] long Scrollable,
    long Reached25,
    long Reached50,
    long Reached75,
    long Reached100,
    double VisibleSeconds,
    double EngagedSeconds);
