using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

/// <summary>Some views, and their time.</summary>
internal readonly record struct Traffic(long Views, long VisibleMilliseconds, long EngagedMilliseconds)
{
    public double VisibleSeconds => Figures.Seconds(VisibleMilliseconds);

    public double EngagedSeconds => Figures.Seconds(EngagedMilliseconds);

    public static Traffic operator +(Traffic a, Traffic b) =>
        new(a.Views + b.Views, a.VisibleMilliseconds + b.VisibleMilliseconds, a.EngagedMilliseconds + b.EngagedMilliseconds);

    public static Traffic Of(PageView view) => new(1, view.VisibleMilliseconds, view.EngagedMilliseconds);

    public static Traffic Sum(IEnumerable<Traffic> parts) => parts.Aggregate(default(Traffic), (sum, part) => sum + part);
}
