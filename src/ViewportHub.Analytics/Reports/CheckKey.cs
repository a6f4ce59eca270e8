namespace ViewportHub.Analytics.Reports;

/// <param name="Width">Where they checked.</param>
/// <param name="Day">When they opened.</param>
/// <param name="Cause">The cause's term, 0 for an unnamed one, or <see cref="Sound"/>.</param>
/// <param name="NarrowerAlike">The next narrower width at which they found the same; -1 for none.</param>
internal readonly record struct CheckKey(int Width, DateOnly Day, long Cause, int NarrowerAlike)
{
    public const long Sound = long.MinValue;
}
