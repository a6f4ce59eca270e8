namespace ViewportHub.Core.Tracking;

/// <summary>All that the script needs to be told of a crossing. It has the rest from its own check of the same step.</summary>
internal sealed record ShortCrossing(string Id, long Sequence)
{
    public static ShortCrossing Of(Crossing crossing) => new(crossing.Id, crossing.Sequence);
}
