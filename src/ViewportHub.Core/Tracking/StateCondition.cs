namespace ViewportHub.Core.Tracking;

internal sealed class StateCondition(Metric metric, object state) : Condition
{
    public override void Narrow(ref QuietZone zone, Snapshot snapshot) => zone.Exclude(metric);

    public override bool? IsMet(Snapshot snapshot, bool held) => state switch
    {
        bool visible => snapshot.Visible == visible,
        LoadState loaded => snapshot.Loaded == loaded,
        _ => snapshot.Orientation == (Orientation)state,
    };
}
