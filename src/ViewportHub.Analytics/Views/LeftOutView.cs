namespace ViewportHub.Analytics.Views;

/// <summary>All that is stored of a view that is not recorded. It is kept so that the view counts once, on whichever node.</summary>
/// <param name="Key">A hash of its page's id and its number, and not of its path.</param>
/// <param name="Day">The site's day on which it was first met.</param>
/// <param name="Reason">The reason at that time.</param>
internal sealed record LeftOutView(long Key, DateOnly Day, LeftOutReason Reason);
