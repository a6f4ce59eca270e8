using ViewportHub.Core.Boundaries;

namespace ViewportHub.Core.Tracking;

internal sealed class RangeCondition(Boundary boundary) : Condition
{
    private readonly Metric _metric = boundary.Metric!.Value;

    /// <summary>A page measures the value only if a boundary asks for it, so a snapshot may lack it.</summary>
    public bool IsOnRequest => boundary.Element is not null || !_metric.IsGeometry();

    public override bool? IsMet(Snapshot snapshot, bool held) => Read(snapshot) is { } value ? Range(snapshot, held).Contains(value) : null;

    public override double PassedAt(Snapshot? before, Snapshot after, bool entering)
    {
        // With nothing before, the movement starts at 0, so that milestones come in rising order.
        var from = before is not null && Read(before) is { } value and not double.NaN ? value : 0;
        var distance = (Read(after) ?? double.NaN) - from;
        var range = Range(after, held: !entering);
        var share = ((entering == distance > 0 ? range.Min : range.Max) - from) / distance;
        return double.IsFinite(share) ? share : 1;
    }

    public override void Narrow(ref QuietZone zone, Snapshot snapshot)
    {
        if (IsOnRequest)
            return;
        zone.Exclude(_metric, Range(snapshot, held: false));
        zone.Exclude(_metric, Range(snapshot, held: true));
    }

    /// <summary>Whether the value is within the range or above it. Null where there is no value.</summary>
    public bool? IsReached(Snapshot snapshot) =>
        Read(snapshot) is { } value and not double.NaN ? Range(snapshot, held: false).Reaches(value) : null;

    public Interval Range(Snapshot snapshot, bool held) =>
        Interval.Of(boundary, snapshot.FontSize).Widen(held ? boundary.Hysteresis?.ToPixels(snapshot.FontSize) ?? 0 : 0);

    // Gives null where the page has not measured it, and NaN for an element with no box, since no range contains NaN.
    private double? Read(Snapshot snapshot) => (_metric, boundary.Element) switch
    {
        (Metric.Overflow, _) => snapshot.GivenOverflow,
        (Metric.IdleFor, _) => snapshot.IdleFor,
        (_, null) => _metric.Read(snapshot),
        (Metric.InView, var selector) => snapshot.InView.TryGetValue(selector, out var percent) ? percent : null,
        (Metric.SeenFor, var selector) => snapshot.SeenFor.TryGetValue(selector, out var seconds) ? seconds : null,
        (_, var selector) => snapshot.Elements.TryGetValue(selector, out var box)
            ? (_metric == Metric.Width ? box?.Width : box?.Height) ?? double.NaN
            : null,
    };
}
