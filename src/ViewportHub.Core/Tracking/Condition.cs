using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Core.Tracking;

/// <summary>The test at the heart of a boundary, made ready to run. Paths, groups and <c>once</c> are the tracker's business.</summary>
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

    /// <summary>Null if the snapshot does not say. <paramref name="held"/> brings hysteresis into play.</summary>
    public abstract bool? IsMet(Snapshot snapshot, bool held);

    /// <summary>How far along the movement between two snapshots its edge lay: 0 at its start, 1 at its end or for no movement.</summary>
    public virtual double PassedAt(Snapshot? before, Snapshot after, bool entering) => 1;

    /// <summary>Shrinks the zone to where its answer cannot change.</summary>
    public virtual void Narrow(ref QuietZone zone, Snapshot snapshot)
    {
    }
}
