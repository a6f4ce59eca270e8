namespace ViewportHub.Analytics.Synthetic;

/// <summary>What there is to find on the made-up site: a broken layout, one that was mended, and a button that phones miss.</summary>
internal static class SyntheticPages
{
    private const string SignUp = "#signup";
    private const double TableWidth = 590;
    private const double HeroWidth = 960;

    public static Boundary Button { get; } = Boundary.SeenFor("saw-signup", SignUp, at: 1) with { Once = true };

    /// <summary>Adds what the script would have measured by now.</summary>
    public static Snapshot Measure(Snapshot snapshot, int daysAgo)
    {
        var (contentWidth, cause) = snapshot switch
        {
            { Path: "/pricing" } when daysAgo <= 4 => (TableWidth, "table#prices"),
            { Path: "/", Width: >= 768 } when daysAgo is >= 12 and <= 20 => (HeroWidth, "img.hero"),
            _ => (0, null),
        };
        var overflow = Math.Max(0, Math.Floor(contentWidth - snapshot.Width));
        snapshot = snapshot with { Overflow = overflow, OverflowElement = overflow > 0 ? cause : null };
        if (snapshot.Path is not ("/" or "/pricing"))
            return snapshot;

        // In one column, the button comes after all that stands beside it on a wide screen.
        var hasReachedButton = snapshot.ScrollDepth >= (snapshot.Width < 768 ? 60 : 25);
        return snapshot with { SeenFor = new Dictionary<string, double> { [SignUp] = hasReachedButton ? 2 : 0 } };
    }
}
