using ViewportHub.Core.Boundaries;

namespace ViewportHub.Core.Tracking;

/// <summary>A valid boundary, made ready once and shared by all of a site's pages.</summary>
internal sealed class CompiledBoundary(Boundary definition, BoundarySource source)
{
    private readonly PathPattern[]? _paths = definition.Paths?.Select(pattern => new PathPattern(pattern)).ToArray();

    public Boundary Definition { get; } = definition;

    public BoundarySource Source { get; } = source;

    public Condition Condition { get; } = Condition.For(definition);

    public string Id => Definition.Id;

    public bool AppliesTo(string path)
    {
        if (_paths is null)
            return true;
        foreach (var pattern in _paths)
        {
            if (pattern.Matches(path))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether it must not enter yet, because the snapshot is provisional: the scroll position may be left over from the last page view,
    /// and a milestone could be reached only because a placeholder is short.
    /// </summary>
    public bool IsDeferredIn(Snapshot snapshot) =>
        snapshot.Provisional
        && Definition.Metric is Metric.ScrollTop or Metric.ScrollPercent or Metric.ScrollDepth
        && (Definition.Once || snapshot.ScrollTop > 0);

    public Crossing Cross(Snapshot snapshot, bool matches, bool initial) => new()
    {
        Id = Id,
        Matches = matches,
        Initial = initial,
        Group = Definition.Group,
        Data = Definition.Data,
        Snapshot = snapshot,
        Source = Source,
    };
}
