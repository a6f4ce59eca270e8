using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Storage;

/// <param name="Site">Whose tallies.</param>
/// <param name="Kinds">Of which kinds.</param>
/// <param name="From">The first day.</param>
/// <param name="To">The last day.</param>
/// <param name="Paths">Of which paths; null for each single one, which <see cref="TallyKey.AllPaths"/> is not.</param>
internal sealed record TallyScan(string Site, IReadOnlyList<TallyKind> Kinds, DateOnly From, DateOnly To, IReadOnlyList<long>? Paths);
