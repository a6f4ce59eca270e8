namespace ViewportHub;

/// <param name="Name">Its name in a query, without <c>min-</c> or <c>max-</c>.</param>
/// <param name="Reads">What it takes from a snapshot; see <see cref="MediaKeys"/>.</param>
internal abstract record MediaFeature(string Name, string[] Reads)
{
    /// <summary>The values that a page tries, in order, to report it under its name. None if it is found in another way.</summary>
    public object[] Candidates { get; init; } = [];

    /// <summary>What it takes, for a warning.</summary>
    public abstract string Expected { get; }

    /// <summary>Its answer with no value, as in <c>(hover)</c>. Null if unknown.</summary>
    public abstract bool? IsPresent(Snapshot snapshot);
}

internal sealed record KeywordFeature(string Name, string[] Values, Func<Snapshot, string, bool?> Has, params string[] Reads)
    : MediaFeature(Name, Reads)
{
    public override string Expected => $"one of {string.Join(", ", Values)}";

    public override bool? IsPresent(Snapshot snapshot)
    {
        bool? any = false;
        foreach (var value in Values)
        {
            if (value is not ("none" or "no-preference"))
                any |= Has(snapshot, value);
        }

        return any;
    }
}

internal enum NumberKind
{
    Length,
    Ratio,
    Resolution,
    Number,
    Integer,

    /// <summary>0 or 1, and not ordered.</summary>
    Flag,
}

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
