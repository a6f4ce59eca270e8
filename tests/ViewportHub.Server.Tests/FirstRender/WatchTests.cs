namespace ViewportHub.Tests;

public sealed class WatchTests
{
    private readonly FakeViewportState _viewport = new(Presets.Bootstrap, width: 800, height: 600);
    private int _calls;

    [Fact]
    public void The_size_is_followed_between_crossings_and_the_state_stays_quiet()
    {
        _viewport.Changed += () => Assert.Fail("Nothing was crossed.");
        using var size = _viewport.WatchSize(Count);

        _viewport.Resize(810, 610);
        _viewport.Resize(810, 610);

        Assert.Equal((1, 810, 610, 800), (_calls, size.Width, size.Height, _viewport.Current.Snapshot.Width));
    }

    [Fact]
    public void A_watch_that_comes_later_starts_from_the_latest_size()
    {
        _viewport.Resize(950);

        Assert.True(_viewport.WatchQuery("(min-width: 900px)", Count).Matches);
        Assert.Equal(950, _viewport.WatchSize(Count).Width);
    }

    [Fact]
    public void Two_watches_of_one_query_end_apart()
    {
        var first = _viewport.WatchQuery("(min-width: 900px)", Count);
        using var second = _viewport.WatchQuery("(min-width: 900px)", Count);
        first.Dispose();
        first.Dispose();

        _viewport.Resize(850);
        _viewport.Resize(900);

        Assert.Equal((1, true), (_calls, second.Matches));
    }

    [Fact]
    public void A_watch_that_another_disposes_is_not_called()
    {
        List<IDisposable> children = [];
        _viewport.WatchQuery("(min-width: 900px)", () => children[0].Dispose());
        _viewport.WatchSize(() => children[1].Dispose());
        children.AddRange(_viewport.WatchQuery("(min-width: 900px)", Count), _viewport.WatchSize(Count));

        _viewport.Resize(900);

        Assert.Equal(0, _calls);
    }

    [Fact]
    public void A_malformed_query_is_refused_with_its_text_and_the_place() => Assert.Contains(
        "'(min-width: 900px) and' is malformed at position",
        Assert.Throws<ArgumentException>(() => _viewport.WatchQuery("(min-width: 900px) and", Count)).Message);

    [Fact]
    public void The_different_queries_of_a_page_are_limited()
    {
        var watches = Enumerable.Range(0, 256).Select(width => _viewport.WatchQuery($"(min-width: {width}px)", Count)).ToList();
        Assert.Contains("256", Assert.Throws<InvalidOperationException>(() => _viewport.WatchQuery("screen", Count)).Message);

        watches[0].Dispose();

        Assert.True(_viewport.WatchQuery("screen", Count).Matches);
    }

    private void Count() => _calls++;
}
