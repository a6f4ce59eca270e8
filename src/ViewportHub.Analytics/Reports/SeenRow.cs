using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record SeenRow(
    [property: Description("The boundary's id.")] string Id,
    string Source,
    [property: Description("Its selector at the time; null for a page's own boundary.")] string? Element,
    [property: Description("`inView` or `seenFor`.")] string Metric,
    [property: Description("The percentage or the seconds that it took.")] double At,
    [property: Description("The member in which these views opened; null in the row of all views.")] string? Member,
    string? Group,
    [property: Description("The views that had the element and watched it.")] long Views,
    [property: Description("Those in which the boundary held at some time.")] long Seen,
    double Share);
