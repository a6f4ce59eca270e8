namespace ViewportHub;

/// <summary>What a boundary looks at.</summary>
public enum Metric
{
    /// <summary><see cref="Snapshot.Width"/>, or an element's.</summary>
    Width,

    /// <summary><see cref="Snapshot.Height"/>, or an element's.</summary>
    Height,

    /// <summary><see cref="Snapshot.ScrollTop"/>.</summary>
    ScrollTop,

    /// <summary><see cref="Snapshot.ScrollPercent"/>.</summary>
    ScrollPercent,

    /// <summary><see cref="Snapshot.ScrollDepth"/>.</summary>
    ScrollDepth,

    /// <summary><see cref="Snapshot.Visible"/>.</summary>
    Visible,

    /// <summary><see cref="Snapshot.Loaded"/>.</summary>
    Loaded,

    /// <summary><see cref="Snapshot.Orientation"/>.</summary>
    Orientation,
}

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
