using System.ComponentModel;

namespace ViewportHub.Analytics.Reports;

internal sealed record AdviceRow(
    [property: Description("A width at which boundaries start or end.")] double Width,
    IReadOnlyList<string> Boundaries,
    [property: Description("Views that opened within 10 pixels of it, on its lower side.")] long Below,
    [property: Description("Views that opened within 10 pixels of it, on its upper side.")] long Above,
    [property: Description("Of `views`, the share that is this near.")] double Share,
    [property: Description("The verdict is `crowded`.")] bool Crowded,
    [property: Description("For a crowded width, the nearest within 200 pixels that is known to be quiet.")] int? QuietWidth,
    double? QuietShare,
    [property: Description("`crowded` if it splits a crowd, `quiet` if it does not, or `too-few-views` to be 99.9% sure.")] string Verdict,
    [property: Description("The views to which these boundaries apply.")] long Views,
    [property: Description("The views that would change sides if the edge moved to `quietWidth`.")] long? MovedViews);
