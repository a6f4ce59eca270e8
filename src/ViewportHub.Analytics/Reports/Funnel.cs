using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>Some views, and how many of them were scrolled how far.</summary>
internal readonly record struct Funnel(Traffic Traffic, long Scrollable, long Reached25, long Reached50, long Reached75, long Reached100)
{
    public static Funnel operator +(Funnel a, Funnel b) => new(
        a.Traffic + b.Traffic, a.Scrollable + b.Scrollable,
        a.Reached25 + b.Reached25, a.Reached50 + b.Reached50, a.Reached75 + b.Reached75, a.Reached100 + b.Reached100);

    public static Funnel Of(PageView view)
    {
        var depth = view.Depth ?? 0;
        return new(Traffic.Of(view), Reached(1), Reached(25), Reached(50), Reached(75), Reached(100));

        int Reached(int percent) => depth >= percent ? 1 : 0;
    }

    public FunnelRow ToRow(string name, string? group = null) => new(
        name, group, Traffic.Views, Scrollable, Reached25, Reached50, Reached75, Reached100,
        Traffic.VisibleSeconds, Traffic.EngagedSeconds);
}
