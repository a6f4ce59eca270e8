using System.Runtime.CompilerServices;
using ViewportHub.Core.Boundaries;

namespace ViewportHub.Core.Tracking;

/// <summary>
/// How far a page can move from a snapshot without meeting any boundary's edge. Most snapshots stay inside it, and
/// cost the tracker the same few comparisons however many boundaries there are.
/// </summary>
internal struct QuietZone
{
    private readonly Snapshot? _center;
    private Gaps _gaps;
    private bool _readsVisible;
    private bool _readsLoaded;

    public QuietZone(Snapshot center)
    {
        _center = center;
        for (var metric = 0; metric < MetricExtensions.GeometryCount; metric++)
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

    /// <summary>Leaves no room for a change of <see cref="Metric.Visible"/> or of <see cref="Metric.Loaded"/>.</summary>
    public void Exclude(Metric state)
    {
        _readsVisible |= state == Metric.Visible;
        _readsLoaded |= state == Metric.Loaded;
    }

    /// <summary>It ignores what pages measure on request, which the tracker checks. The default zone contains nothing.</summary>
    public readonly bool Contains(Snapshot snapshot)
    {
        if (_center is null || !IsInSameState(_center, snapshot))
            return false;

        for (var metric = 0; metric < MetricExtensions.GeometryCount; metric++)
        {
            var (gap, value) = (_gaps[metric], ((Metric)metric).Read(snapshot));
            if (value != gap.Center && !(value > gap.Low && value < gap.High))
                return false;
        }

        return true;
    }

    // A report that leaves the media features out keeps the same dictionary, so comparing references is enough.
    private readonly bool IsInSameState(Snapshot a, Snapshot b) =>
        (a.Visible == b.Visible || !_readsVisible) && (a.Loaded == b.Loaded || !_readsLoaded)
        && !a.Provisional && !b.Provisional
        && a.Orientation == b.Orientation && a.Path == b.Path && a.FontSize == b.FontSize && ReferenceEquals(a.Media, b.Media);

    private record struct Gap(double Low, double Center, double High);

    [InlineArray(MetricExtensions.GeometryCount)]
    private struct Gaps
    {
        private Gap _first;
    }
}
