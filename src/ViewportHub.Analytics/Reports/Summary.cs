using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record Summary(
    string Site,
    DateOnly From,
    DateOnly To,
    long Views,
    double VisibleSeconds,
    double EngagedSeconds,
    [property: Description("The median milliseconds until a document was interactive, to two digits.")] double? InteractiveMedian,
    double? InteractiveP75,
    double? CompleteMedian,
    double? CompleteP75,
    [property: Description("Updates of the site's views, on any path, that never reached the store.")] long Dropped,
    [property: Description("The site's views, on any path, that were not recorded. The next five are its parts.")] long LeftOut,
    long LeftOutBots,
    long LeftOutFrames,
    long LeftOutGpc,
    long LeftOutByRule,
    long LeftOutNeverShown,
    [property: Description("The part of `dropped` whose page, address or site was over its budget of views.")] long DroppedOverBudget,
    [property: Description("The part of `dropped` that came while the store was full.")] long DroppedStoreFull,
    [property: Description("The store is full now, and takes no new views of any site.")] bool StoreFull,
    [property: Description("The standard deviation of a view's visible seconds.")] double VisibleDeviation,
    double EngagedDeviation,
    [property: Description("With the next, the median's 99.9% confidence interval. Null below 100 views.")] double? InteractiveMedianLow,
    double? InteractiveMedianHigh,
    double? CompleteMedianLow,
    double? CompleteMedianHigh,
    [property: Description("No screen can match the segment, so no other period will have views either.")] bool ImpossibleSegment);
