namespace ViewportHub.Core.MediaQueries.Features;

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
