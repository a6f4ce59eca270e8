using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Core.Tracking;

/// <summary>A boundary's test, compiled. The tracker deals with paths, groups and <c>once</c>.</summary>
internal abstract class Condition
{
    /// <summary>What is doubtful about it, though not wrong.</summary>
    public virtual IReadOnlyList<string> Warnings => [];

    /// <summary>The boundary must be valid.</summary>
    public static Condition For(Boundary boundary) => boundary switch
    {
        { Query: { } query } => new QueryCondition(MediaQuery.Parse(query)),
        { Is: { } state } => new StateCondition(boundary.Metric!.Value, state),
        _ => new RangeCondition(boundary),
    };

    /// <summary>Null if the snapshot lacks what it needs. Hysteresis applies if the boundary <paramref name="held"/> before.</summary>
    public abstract bool? IsMet(Snapshot snapshot, bool held);

    /// <summary>
    /// Where its edge lies on the way between two snapshots, from 0 at the start to 1 at the end; 1 if nothing moved. Crossings are sorted
    /// by it.
    /// </summary>
    public virtual double PassedAt(Snapshot? before, Snapshot after, bool entering) => 1;

    /// <summary>Shrinks the zone to where its answer cannot change.</summary>
    public virtual void Narrow(ref QuietZone zone, Snapshot snapshot)
    {
    }
}
