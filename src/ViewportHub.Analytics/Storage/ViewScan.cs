namespace ViewportHub.Analytics.Storage;

/// <param name="Site">Whose views.</param>
/// <param name="From">The first day.</param>
/// <param name="To">The last day.</param>
/// <param name="Paths">The terms of their paths; null for all.</param>
/// <param name="Fields">What is read of each. The rest is left at zero or empty.</param>
internal sealed record ViewScan(string Site, DateOnly From, DateOnly To, long[]? Paths, ViewFields Fields)
{
    /// <summary>Only the views that were written after their day's <see cref="Pack"/> was begun.</summary>
    public bool OnlyRevised { get; init; }
}
