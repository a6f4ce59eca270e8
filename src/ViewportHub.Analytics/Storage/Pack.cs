namespace ViewportHub.Analytics.Storage;

/// <summary>One attempt at packing a site's day; see <see cref="IPackStore"/>.</summary>
/// <param name="Site">Whose views.</param>
/// <param name="Day">Of which day.</param>
/// <param name="Id">When the attempt began, in ticks.</param>
internal sealed record Pack(string Site, DateOnly Day, long Id)
{
    /// <summary>How many of the <see cref="ViewColumns"/> it has. An earlier release made packs with fewer.</summary>
    public int Columns { get; init; } = ViewColumns.Count;
}
