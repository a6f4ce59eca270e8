using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Reports;

/// <summary>An edge with all the boundaries that have it. It knows for which views it decides anything.</summary>
internal sealed class SharedEdge(WidthEdge edge, IEnumerable<CompiledBoundary> boundaries)
{
    private readonly (CompiledBoundary Boundary, MediaQuery? Query)[] _users =
        [.. boundaries.Select(one => (one, one.Definition.Query is { } query ? MediaQuery.Parse(query) : null))];

    public WidthEdge Edge => edge;

    public IEnumerable<Boundary> Boundaries => _users.Select(user => user.Boundary.Definition);

    public bool AppliesToAll => _users.Any(user => user is { Query: null, Boundary.Definition.Paths: null });

    /// <summary>What <see cref="AppliesTo"/> reads from a snapshot.</summary>
    public IEnumerable<string> Reads => _users.SelectMany(user => user.Query?.Reads.AsEnumerable() ?? []);

    public static List<SharedEdge> Of(IEnumerable<CompiledBoundary> boundaries) =>
    [
        .. from boundary in boundaries
           from edge in WidthEdge.Of(boundary.Definition)
           group boundary by edge into sharing
           orderby sharing.Key.Width, sharing.Key.BelongsBelow
           select new SharedEdge(sharing.Key, sharing),
    ];

    /// <summary>Whether a boundary would cross here, in a view of this path and with all but the width of this snapshot.</summary>
    public bool AppliesTo(string path, Snapshot snapshot) => _users.Any(user =>
        user.Boundary.AppliesTo(path)
        && (user.Query is not { } query || query.Matches(Beside(snapshot, -1)) != query.Matches(Beside(snapshot, 1))));

    // On the side that the edge's own width is not on, this steps past the browser's rounding.
    private Snapshot Beside(Snapshot snapshot, int side) => snapshot with
    {
        Width = edge.Width + (side < 0 == edge.BelongsBelow ? 0 : side * 2 * RangeTest.LayoutUnit),
        FontSize = Snapshot.DefaultFontSize,
    };
}
