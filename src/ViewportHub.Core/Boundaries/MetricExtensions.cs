namespace ViewportHub.Core.Boundaries;

internal static class MetricExtensions
{
    /// <summary>The sizes and scroll positions, which every snapshot has, come first in <see cref="Metric"/>.</summary>
    public const int GeometryCount = (int)Metric.ScrollDepth + 1;

    public static bool IsGeometry(this Metric metric) => (int)metric < GeometryCount;

    public static bool IsNumeric(this Metric metric) => metric is not (Metric.Visible or Metric.Loaded or Metric.Orientation);

    public static double Read(this Metric metric, Snapshot snapshot) => metric switch
    {
        Metric.Width => snapshot.Width,
        Metric.Height => snapshot.Height,
        Metric.ScrollTop => snapshot.ClampedScrollTop,
        Metric.ScrollPercent => snapshot.ScrollPercent,
        Metric.ScrollDepth => snapshot.ScrollDepth,
        _ => throw new ArgumentOutOfRangeException(nameof(metric), metric, "The metric is not a size or a scroll position."),
    };
}
