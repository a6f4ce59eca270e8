using System.Runtime.CompilerServices;

namespace ViewportHub;

/// <summary>
/// How far a page can move from a snapshot without meeting any boundary's edge. Most snapshots stay inside it, and
/// cost the tracker the same few comparisons however many boundaries there are.
/// </summary>
internal struct QuietZone
{
    private readonly Snapshot? _center;
    private Gaps _gaps;

    public QuietZone(Snapshot center)
    {
        _center = center;
        for (var metric = 0; metric < MetricExtensions.NumericCount; metric++)
            _gaps[metric] = new(double.NegativeInfinity, ((Metric)metric).Read(center), double.PositiveInfinity);
    }

    public void Exclude(Metric metric, Interval range)
    {
        Exclude(metric, range.Min);
        Exclude(metric, range.Max);
    }

    /// <summary>An edge at the center's own value leaves no room to move along that metric.</summary>
    public void Exclude(Metric metric, double edge)
    {
        ref var gap = ref _gaps[(int)metric];
        if (edge <= gap.Center)
            gap.Low = Math.Max(gap.Low, edge);
        if (edge >= gap.Center)
            gap.High = Math.Min(gap.High, edge);
    }

    public readonly bool Contains(Snapshot snapshot)
    {
        if (_center is null || !DiffersOnlyInNumbers(_center, snapshot))
            return false;

        for (var metric = 0; metric < MetricExtensions.NumericCount; metric++)
        {
            var (gap, value) = (_gaps[metric], ((Metric)metric).Read(snapshot));
            if (value != gap.Center && !(value > gap.Low && value < gap.High))
                return false;
        }

        return true;
    }

    private static bool DiffersOnlyInNumbers(Snapshot a, Snapshot b) =>
        a.Visible == b.Visible && a.Loaded == b.Loaded && a.Orientation == b.Orientation && a.Path == b.Path && a.FontSize == b.FontSize
        && ReferenceEquals(a.Media, b.Media) && ReferenceEquals(a.Elements, b.Elements);

    private record struct Gap(double Low, double Center, double High);

    [InlineArray(MetricExtensions.NumericCount)]
    private struct Gaps
    {
        private Gap _first;
    }
}
