using System.Collections.Immutable;

namespace ViewportHub.Core.Tracking;

/// <summary>The boundaries that a tracker evaluates. A set never changes: an edit makes a new one, with a higher revision.</summary>
internal sealed class BoundarySet
{
    public const int NoGroup = -1;

    private readonly Dictionary<string, int> _indexById = [];
    private readonly Dictionary<string, int> _groupByName = [];
    private readonly int[] _groups;

    /// <summary>Of boundaries with the same id, the first counts.</summary>
    public BoundarySet(IEnumerable<CompiledBoundary> boundaries, long revision = 0, INameWatcher? watcher = null)
    {
        (Revision, Watcher) = (revision, watcher);
        Boundaries = [.. boundaries.Where(boundary => _indexById.TryAdd(boundary.Id, _indexById.Count))];
        _groups = [.. Boundaries.Select(boundary => AddGroup(boundary.Definition.Group))];
        OnRequest = [.. Boundaries.Where(boundary => boundary.Condition is RangeCondition { IsOnRequest: true })];
    }

    public static BoundarySet Empty { get; } = new([]);

    public long Revision { get; }

    public INameWatcher? Watcher { get; }

    public ImmutableArray<CompiledBoundary> Boundaries { get; }

    /// <summary>Those whose value a page measures only because they ask for it.</summary>
    public ImmutableArray<CompiledBoundary> OnRequest { get; }

    public int Count => Boundaries.Length;

    public int GroupCount => _groupByName.Count;

    public CompiledBoundary this[int index] => Boundaries[index];

    public static BoundarySet Of(IEnumerable<Boundary> boundaries, BoundarySource source, INameWatcher? watcher = null) =>
        new(boundaries.Select(boundary => new CompiledBoundary(boundary, source)), watcher: watcher);

    public int IndexOf(string id) => _indexById.GetValueOrDefault(id, -1);

    public CompiledBoundary? Find(string id) => IndexOf(id) is >= 0 and var index ? this[index] : null;

    public ICollection<string> NamesOf(NameKind kind) => kind == NameKind.Group ? _groupByName.Keys : _indexById.Keys;

    /// <summary>A number below <see cref="GroupCount"/>, or <see cref="NoGroup"/>.</summary>
    public int GroupOf(int index) => _groups[index];

    /// <summary>Whether this set has the boundary's id or group, which a page's own boundary must not take.</summary>
    public bool Hides(Boundary own) => _indexById.ContainsKey(own.Id) || (own.Group is not null && _groupByName.ContainsKey(own.Group));

    /// <summary>This set followed by a page's own boundaries.</summary>
    public BoundarySet With(IReadOnlyCollection<CompiledBoundary> own)
    {
        foreach (var boundary in own)
            Watcher?.Registered(boundary.Definition);
        return own.Count == 0 ? this : new(Boundaries.Concat(own.Where(boundary => !Hides(boundary.Definition))), Revision, Watcher);
    }

    /// <summary>
    /// This set followed by each of <paramref name="others"/> whose id it lacks. Unlike <see cref="With"/>, it allows a shared group.
    /// </summary>
    public BoundarySet Including(IReadOnlyCollection<CompiledBoundary> others) =>
        others.Count == 0 ? this : new(Boundaries.Concat(others), Revision, Watcher);

    private int AddGroup(string? group)
    {
        if (group is null)
            return NoGroup;
        _groupByName.TryAdd(group, _groupByName.Count);
        return _groupByName[group];
    }
}
