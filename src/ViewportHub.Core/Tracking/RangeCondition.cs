using ViewportHub.Core.Boundaries;

namespace ViewportHub.Core.Tracking;

internal sealed class RangeCondition(Boundary boundary) : Condition
{
    private readonly Metric _metric = boundary.Metric!.Value;

    public override bool? IsMet(Snapshot snapshot, bool held) =>
        boundary.Element is { } selector && !snapshot.Elements.ContainsKey(selector)
            ? null
            : Range(snapshot, held).Contains(Read(snapshot));

    public override double PassedAt(Snapshot? before, Snapshot after, bool entering)
    {
        // With nothing before, the movement starts at 0, so that milestones come in rising order.
        var from = before is not null && Read(before) is var value and not double.NaN ? value : 0;
        var distance = Read(after) - from;
        var range = Range(after, held: !entering);
        var share = ((entering == distance > 0 ? range.Min : range.Max) - from) / distance;
        return double.IsFinite(share) ? share : 1;
    }

    public override void Narrow(ref QuietZone zone, Snapshot snapshot)
    {
        if (boundary.Element is not null)
            return;
        zone.Exclude(_metric, Range(snapshot, held: false));
        zone.Exclude(_metric, Range(snapshot, held: true));
    }

    /// <summary>Whether the value is within the range or above it. Null for an element with no box.</summary>
    public bool? IsReached(Snapshot snapshot) =>
        Read(snapshot) is var value and not double.NaN ? Range(snapshot, held: false).Reaches(value) : null;

    public Interval Range(Snapshot snapshot, bool held) =>
        Interval.Of(boundary, snapshot.FontSize).Widen(held ? boundary.Hysteresis?.ToPixels(snapshot.FontSize) ?? 0 : 0);

    // Gives NaN for an element with no box, since no range contains NaN.
    private double Read(Snapshot snapshot)
    {
        if (boundary.Element is not { } selector)
            return _metric.Read(snapshot);
        if (snapshot.Elements.GetValueOrDefault(selector) is not { } box)
            return double.NaN;
        return _metric == Metric.Width ? box.Width : box.Height;
    }
}
