namespace ViewportHub.Core.MediaQueries.Features;

internal sealed record NumericFeature(string Name, NumberKind Kind, Func<Snapshot, double?> Read, params string[] Reads)
    : MediaFeature(Name, Reads)
{
    /// <summary>The second number of a ratio.</summary>
    public Func<Snapshot, double?> ReadDivisor { get; init; } = _ => 1;

    /// <summary>Whether it has <c>min-</c> and <c>max-</c> forms.</summary>
    public bool HasPrefixes { get; init; } = Kind != NumberKind.Flag;

    public override string Expected => Kind switch
    {
        NumberKind.Length => "a length, such as 768px or 48em",
        NumberKind.Ratio => "a ratio, such as 16/9",
        NumberKind.Resolution => "a resolution, such as 2dppx or 192dpi",
        NumberKind.Number => "a number",
        NumberKind.Integer => "a whole number",
        _ => "0 or 1",
    };

    public override bool? IsPresent(Snapshot snapshot) => Read(snapshot) is { } value ? value != 0 || Kind == NumberKind.Ratio : null;
}
