using ViewportHub.Core.Tracking;

namespace ViewportHub;

/// <summary>A snapshot together with the boundaries that hold in it. It does not change.</summary>
public class Viewport
{
    private readonly bool[] _holds;

    internal Viewport(Snapshot snapshot, BoundarySet set, bool[] holds)
    {
        Snapshot = snapshot;
        Set = set;
        _holds = holds;
    }

    /// <summary>The measurements.</summary>
    public Snapshot Snapshot { get; }

    /// <summary>The ids of the boundaries that hold.</summary>
    public IReadOnlyList<string> Matching => [.. Holding.Select(boundary => boundary.Id)];

    internal BoundarySet Set { get; }

    internal CompiledBoundary[] Holding
    {
        get
        {
            var holding = new CompiledBoundary[_holds.AsSpan().Count(true)];
            for (var (index, count) = (0, 0); count < holding.Length; index++)
            {
                if (_holds[index])
                    holding[count++] = Set[index];
            }

            return holding;
        }
    }

    /// <summary>Whether the boundary holds. False for an unknown id.</summary>
    public bool Matches(string id) => Knows(NameKind.Boundary, id) && Holds(id);

    /// <summary>The id of the group's member that holds, or null.</summary>
    public string? Active(string group) => Knows(NameKind.Group, group) ? ActiveMember(group)?.Id : null;

    /// <summary>Whether the group is at this member or a higher one. False for an unknown group or member.</summary>
    public bool IsAtLeast(string group, string member) => Reaches(group, member) == true;

    /// <summary>Whether the group is at a lower member than this one. False for an unknown group or member.</summary>
    public bool IsBelow(string group, string member) => Reaches(group, member) == false;

    /// <summary>As <see cref="Matches"/>, but an unknown id causes no warning.</summary>
    internal bool Holds(string id) => Set.IndexOf(id) is >= 0 and var index && _holds[index];

    private bool Knows(NameKind kind, string? name)
    {
        if (name is null)
            return false;
        var isKnown = Set.NamesOf(kind).Contains(name);
        if (!isKnown)
            Set.Watcher?.Missed(kind, name);
        return isKnown;
    }

    private CompiledBoundary? ActiveMember(string group) => Holding.FirstOrDefault(boundary => boundary.Definition.Group == group);

    // Null if the group or the member is unknown, or the group has no position. Ranges are ranked by their values, and other members by
    // their order in the set.
    private bool? Reaches(string group, string member)
    {
        if (!Knows(NameKind.Group, group) || !Knows(NameKind.Boundary, member))
            return null;
        if (Set.Find(member) is not { } target || target.Definition.Group != group)
            return null;
        if (ActiveMember(group) is not { } active)
            return (target.Condition as RangeCondition)?.IsReached(Snapshot);
        if (active == target)
            return true;
        return (active.Condition, target.Condition) is (RangeCondition activeRange, RangeCondition targetRange)
            ? activeRange.Range(Snapshot, held: false).Min >= targetRange.Range(Snapshot, held: false).Max
            : Set.IndexOf(active.Id) > Set.IndexOf(member);
    }
}
