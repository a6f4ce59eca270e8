using System.ComponentModel.DataAnnotations;

namespace ViewportHub;

/// <summary>The settings under <c>ViewportHub:Analytics</c>.</summary>
public sealed class ViewportHubAnalyticsOptions
{
    internal ViewportHubAnalyticsOptions()
    {
    }

    /// <summary>For how many days a page view is kept, the day on which it opened included. 400 by default.</summary>
    [Range(1, int.MaxValue)]
    public int RetentionDays { get; set; } = 400;

    /// <summary>Paths of one site in a day. Views of further ones count under <c>(other)</c>. 10,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxPathsPerDay { get; set; } = 10_000;

    /// <summary>Boundaries that one site's pages register for themselves in a day. Further ones are not recorded. 200 by default.</summary>
    [Range(0, int.MaxValue)]
    public int MaxPageBoundariesPerDay { get; set; } = 200;

    /// <summary>
    /// Combinations of media features of one site in a day. Views with further new ones are stored with their features unknown.
    /// 20,000 by default.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MaxMediaPerDay { get; set; } = 20_000;

    /// <summary>
    /// Selectors that one site's pages name as the cause of overflow in a day. Further new ones count under <c>(other)</c>. 500 by default.
    /// </summary>
    [Range(0, int.MaxValue)]
    public int MaxOverflowElementsPerDay { get; set; } = 500;

    /// <summary>Views that one page begins in a minute. A page that begins more is recorded no longer. 120 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxViewsPerPagePerMinute { get; set; } = 120;

    /// <summary>
    /// Views that one address begins on one node in a minute. Further ones are dropped. It is lifted with the other limits by
    /// address. 3,000 by default.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MaxViewsPerAddressPerMinute { get; set; } = 3_000;

    /// <summary>Views of one site in a day, on all nodes together. Further ones are dropped. 10,000,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxViewsPerDay { get; set; } = 10_000_000;

    /// <summary>Ended page views that wait for the store. Further ones are dropped, counted and logged. 100,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedViews { get; set; } = 100_000;

    /// <summary>The size at which the store of page views is full, and new ones are dropped. 20,480 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxMegabytes { get; set; } = 20_480;
}
