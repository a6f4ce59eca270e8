using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Reports;

internal static class Figures
{
    /// <summary>From 0 to 1, and 0 of nothing.</summary>
    public static double Share(long part, long whole) => whole == 0 ? 0 : (double)part / whole;

    public static double Seconds(long milliseconds) => milliseconds / 1000.0;

    public static Tally Total(this IEnumerable<Tally> tallies) => tallies.Aggregate(default(Tally), (sum, tally) => sum + tally);
}
