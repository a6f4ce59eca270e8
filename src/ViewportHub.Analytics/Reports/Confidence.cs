namespace ViewportHub.Analytics.Reports;

/// <summary>
/// Says on which side of a limit a true share lies, from a count of views. By Chernoff's bound on the binomial's tail, an answer is
/// wrong at most once in 1,000 times. That leaves room for a report's many verdicts, and for visitors who make several views.
/// </summary>
internal static class Confidence
{
    private const double MaxError = 0.001;

    public static bool IsAbove(long count, long views, double limit) => count > limit * views && IsNoChance(count, views, limit);

    public static bool IsBelow(long count, long views, double limit) => count < limit * views && IsNoChance(count, views, limit);

    public static bool IsUnlikely(double chance) => chance <= MaxError;

    /// <summary>
    /// Whether it is no chance that something which showed in <paramref name="count"/> of <paramref name="views"/> shows in none of the
    /// <paramref name="later"/> ones. This is Fisher's exact test.
    /// </summary>
    public static bool HasStopped(long count, long views, long later)
    {
        var chance = 1.0;
        for (long drawn = 0; drawn < count && !IsUnlikely(chance); drawn++)
            chance *= (double)(views - drawn) / (views + later - drawn);
        return IsUnlikely(chance);
    }

    private static bool IsNoChance(long count, long views, double limit) =>
        Divergence(count, limit * views) + Divergence(views - count, (1 - limit) * views) >= -Math.Log(MaxError);

    private static double Divergence(long seen, double expected) => seen == 0 ? 0 : seen * Math.Log(seen / expected);
}
