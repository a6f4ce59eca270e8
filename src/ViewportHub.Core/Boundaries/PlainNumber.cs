using ViewportHub.Core.Snapshots;

namespace ViewportHub.Core.Boundaries;

/// <summary>What the edges of a metric that is not a length may be.</summary>
internal sealed record PlainNumber(int Most, string Rule)
{
    private static readonly PlainNumber Percent = new(100, "a plain number from 0 to 100");
    private static readonly PlainNumber Seconds =
        new(SnapshotReader.MaxSeconds, $"a plain number of seconds from 0 to {SnapshotReader.MaxSeconds}");

    /// <summary>Null for a length.</summary>
    public static PlainNumber? For(Metric metric) => metric switch
    {
        Metric.ScrollPercent or Metric.ScrollDepth or Metric.InView => Percent,
        Metric.SeenFor or Metric.IdleFor => Seconds,
        _ => null,
    };

    public bool Allows(Length edge) => edge is { Unit: LengthUnit.Px, Value: >= 0 } && edge.Value <= Most;
}
