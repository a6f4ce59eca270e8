namespace ViewportHub.Analytics.Views;

/// <summary>Reports read tallies, never views. Each view is in those of its path and in those of <see cref="AllPaths"/>.</summary>
internal readonly record struct TallyKey(TallyKind Kind, DateOnly Day, long Path, double X = 0, double Y = 0, long Term = 0)
{
    public const long AllPaths = 0;
}
