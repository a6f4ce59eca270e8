namespace ViewportHub.Shared.Typos;

internal static class Spelling
{
    private const int ShortName = 3;
    private const int LongName = 8;

    /// <summary>The known name that this one is most likely a typo of, or null.</summary>
    public static string? Nearest(string name, IEnumerable<string> known)
    {
        var allowed = name.Length switch { < ShortName => 0, < LongName => 1, _ => 2 };
        return known
            .Where(other => Math.Abs(other.Length - name.Length) <= allowed && !DifferOnlyInDigits(name, other))
            .Select(other => (Name: other, Edits: Distance(name.ToUpperInvariant(), other.ToUpperInvariant())))
            .Where(other => other.Edits <= allowed)
            .OrderBy(other => other.Edits)
            .FirstOrDefault().Name;
    }

    // Names such as scroll-50 and scroll-90 differ on purpose.
    private static bool DifferOnlyInDigits(string a, string b) => a.Where(IsNotDigit).SequenceEqual(b.Where(IsNotDigit));

    private static bool IsNotDigit(char character) => !char.IsAsciiDigit(character);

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
