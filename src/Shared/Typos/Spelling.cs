namespace ViewportHub.Shared.Typos;

internal static class Spelling
{
    private const int ShortName = 3;
    private const int LongName = 8;

    /// <summary>The known name that this one is most likely a slip for, or null.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var allowed = name.Length switch { < ShortName => 0, < LongName => 1, _ => 2 };
        return known
            .Where(other => Math.Abs(other.Length - name.Length) <= allowed && !AreOfOneSeries(name, other))
            .Select(other => (Name: other, Slips: Distance(name.ToUpperInvariant(), other.ToUpperInvariant())))
            .Where(other => other.Slips <= allowed)
            .OrderBy(other => other.Slips)
            .FirstOrDefault().Name;
    }

    // Such as scroll-50 and scroll-90.
    private static bool AreOfOneSeries(string a, string b) => a.Where(IsNoDigit).SequenceEqual(b.Where(IsNoDigit));

    private static bool IsNoDigit(char character) => !char.IsAsciiDigit(character);

    // Each letter that is added, dropped, replaced or swapped with its neighbour counts as one.
    private static int Distance(string a, string b)
    {
        var costs = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                costs[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(costs[i - 1, j], costs[i, j - 1]) + 1, costs[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    costs[i, j] = Math.Min(costs[i, j], costs[i - 2, j - 2] + 1);
            }
        }

        return costs[a.Length, b.Length];
    }
}
