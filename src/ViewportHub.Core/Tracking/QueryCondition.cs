using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.MediaQueries.Values;

namespace ViewportHub.Core.Tracking;

internal sealed class QueryCondition : Condition
{
    private const int MaxSearchSteps = 20;

    private readonly MediaQuery _query;
    private readonly int _searchSteps;
    private readonly (Metric Axis, Quantity Length)[] _edges;

    /// <summary>Some test depends on the size in a way that no fixed edge describes.</summary>
    private readonly bool _followsSize;

    /// <summary>The viewport's size stands in for a device size that the snapshot lacks.</summary>
    private readonly bool _readsDevice;

    public QueryCondition(MediaQuery query)
    {
        _query = query;

        // A long query gets a rougher search, so that a page's own boundaries cannot make each of its reports costly.
        _searchSteps = Math.Min(MaxSearchSteps, 2 * MediaQuery.MaxLength / query.ToString().Length);

        List<(Metric, Quantity)> edges = [];
        foreach (var leaf in query.Leaves)
        {
            // The orientation needs no edge: a quiet zone ends by itself where that changes.
            if (leaf is RangeTest { HasMovingValue: false, Feature.Name: MediaKeys.Width or MediaKeys.Height } test)
                edges.Add((test.Feature.Name == MediaKeys.Width ? Metric.Width : Metric.Height, test.Value));
            else if (leaf is not FeatureTest { Feature.Name: "orientation" })
                _followsSize |= leaf.Reads.Any(key => key is MediaKeys.Width or MediaKeys.Height);
        }

        _edges = [.. edges];
        _readsDevice = query.Reads.Overlaps([MediaKeys.DeviceWidth, MediaKeys.DeviceHeight]);
    }

    public override IReadOnlyList<string> Warnings => _query.Warnings;

    public override bool? IsMet(Snapshot snapshot, bool held) => _query.Matches(snapshot);

    public override double PassedAt(Snapshot? before, Snapshot after, bool entering)
    {
        // With nothing before, the movement starts at 0, as it does for a range.
        var (width, height) = (before?.Width ?? 0, before?.Height ?? 0);
        bool HasCrossed(double share) => entering == _query.Matches(after with
        {
            Width = double.Lerp(width, after.Width, share),
            Height = double.Lerp(height, after.Height, share),
        });

        if (HasCrossed(0) || !HasCrossed(1))
            return 1;

        var (early, late) = (0.0, 1.0);
        for (var step = 0; step < _searchSteps; step++)
        {
            var middle = (early + late) / 2;
            (early, late) = HasCrossed(middle) ? (early, middle) : (middle, late);
        }

        return late;
    }

    public override void Narrow(ref QuietZone zone, Snapshot snapshot)
    {
        if (_followsSize || (_readsDevice && !HasDeviceSize(snapshot)))
        {
            zone.Exclude(Metric.Width, snapshot.Width);
            zone.Exclude(Metric.Height, snapshot.Height);
            return;
        }

        foreach (var (axis, length) in _edges)
        {
            var edge = length.Resolve(snapshot);
            zone.Exclude(axis, edge - RangeTest.LayoutUnit);
            zone.Exclude(axis, edge);
            zone.Exclude(axis, edge + RangeTest.LayoutUnit);
        }
    }

    private static bool HasDeviceSize(Snapshot snapshot) =>
        snapshot.Media.ContainsKey(MediaKeys.DeviceWidth) && snapshot.Media.ContainsKey(MediaKeys.DeviceHeight);
}
