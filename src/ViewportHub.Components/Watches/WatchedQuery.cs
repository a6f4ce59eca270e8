namespace ViewportHub.Components.Watches;

/// <summary>One media query, however many components ask it.</summary>
internal sealed class WatchedQuery(int id, string text, Func<bool> estimate)
{
    private bool _pageHasAnswered;

    /// <summary>The page answers by this number, since a circuit takes only short messages.</summary>
    public int Id => id;

    public string Text => text;

    public bool Matches { get; private set; } = estimate();

    public HashSet<QueryWatch> Watches { get; } = [];

    public void TakeAnswer(bool answer)
    {
        _pageHasAnswered = true;
        Set(answer);
    }

    /// <summary>A snapshot has only a few media features, so an estimate counts only until the browser has answered.</summary>
    public void EstimateAgain()
    {
        if (!_pageHasAnswered)
            Set(estimate());
    }

    private void Set(bool answer)
    {
        if (answer == Matches)
            return;
        Matches = answer;

        // One component's render may dispose another's watch.
        foreach (var watch in Watches.ToArray().Where(Watches.Contains))
            watch.Changed();
    }
}
