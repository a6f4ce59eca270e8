namespace ViewportHub.Analytics.Views;

/// <summary>The numbers are stored.</summary>
internal enum TermKind
{
    Path = 1,
    Media = 2,
    SiteBoundary = 3,
    PageBoundary = 4,
    OverflowElement = 5,
    SiteSight = 6,
    PageSight = 7,
}
