using System.Runtime.InteropServices;

namespace ViewportHub.Analytics.Reports;

internal static class Figures
{
    /// <summary>From 0 to 1, and 0 of nothing.</summary>
    public static double Share(long part, long whole) => whole == 0 ? 0 : (double)part / whole;

    public static double Seconds(long milliseconds) => milliseconds / 1000.0;

    /// <summary>The least value that this share of the views does not exceed.</summary>
    public static double? Percentile(Dictionary<long, long> viewsByValue, double share)
    {
        var left = share * viewsByValue.Values.Sum();
        foreach (var (value, views) in viewsByValue.OrderBy(entry => entry.Key))
        {
            if ((left -= views) <= 0)
                return value;
        }

        return null;
    }

    /// <summary>The sum under a key, to add to. It starts at zero.</summary>
    public static ref TSum? At<TKey, TSum>(this Dictionary<TKey, TSum> sums, TKey key) where TKey : notnull =>
        ref CollectionsMarshal.GetValueRefOrAddDefault(sums, key, out _);
}
