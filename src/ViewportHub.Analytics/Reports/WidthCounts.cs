namespace ViewportHub.Analytics.Reports;

/// <summary>Counts the views that opened between two edges.</summary>
internal sealed class WidthCounts
{
    private readonly double[] _rising;
    private readonly long[] _viewsBelow;

    public WidthCounts(IEnumerable<(double Width, long Views)> counts)
    {
        var viewsByWidth = counts.AggregateBy(count => count.Width, 0L, (sum, count) => sum + count.Views).ToDictionary();
        _rising = [.. viewsByWidth.Keys.Order()];
        _viewsBelow = new long[_rising.Length + 1];
        foreach (var (index, width) in _rising.Index())
            _viewsBelow[index + 1] = _viewsBelow[index] + viewsByWidth[width];
    }

    public long Total => _viewsBelow[^1];

    /// <summary>The views that the edge would pass if it moved by this many pixels, up or down.</summary>
    public long Passed(WidthEdge edge, double pixels) => Math.Abs(Below(edge with { Width = edge.Width + pixels }) - Below(edge));

    /// <summary>The pixels to the nearest view. There must be one.</summary>
    public double DistanceFrom(double width)
    {
        var index = Array.BinarySearch(_rising, width);
        var next = Math.Min(index < 0 ? ~index : index, _rising.Length - 1);
        return Math.Min(Math.Abs(_rising[next] - width), Math.Abs(_rising[Math.Max(0, next - 1)] - width));
    }

    public long Below(WidthEdge edge)
    {
        var index = Array.BinarySearch(_rising, edge.Width);
        return _viewsBelow[index < 0 ? ~index : edge.BelongsBelow ? index + 1 : index];
    }
}
