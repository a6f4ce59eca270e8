namespace ViewportHub.Core.Boundaries;

internal static class MetricExtensions
{
    /// <summary>The numeric metrics come first in <see cref="Metric"/>.</summary>
    public const int NumericCount = (int)Metric.ScrollDepth + 1;

    public static bool IsNumeric(this Metric metric) => (int)metric < NumericCount;

    public static double Read(this Metric metric, Snapshot snapshot) => metric switch
    {
        Metric.Width => snapshot.Width,
        Metric.Height => snapshot.Height,
        Metric.ScrollTop => snapshot.ClampedScrollTop,
        Metric.ScrollPercent => snapshot.ScrollPercent,
        Metric.ScrollDepth => snapshot.ScrollDepth,
        _ => throw new ArgumentOutOfRangeException(nameof(metric), metric, "The metric is not numeric."),
    };
}
