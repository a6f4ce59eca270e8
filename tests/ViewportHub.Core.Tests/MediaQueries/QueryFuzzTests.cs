using System.Text.RegularExpressions;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Css;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Tests;

public partial class QueryFuzzTests
{
    [Fact]
    public void Damaged_text_is_refused_at_a_place_within_it_or_means_the_same_as_its_normal_form()
    {
        var random = new RandomQueries(seed: 1);
        var (accepted, refused) = (0, 0);
        for (var round = 0; round < 10_000; round++)
        {
            var text = random.Damaged();
            if (!MediaQuery.TryParse(text, out var query, out var fault))
            {
                Assert.InRange(int.Parse(Position().Match(fault).ValueSpan, provider: null), 1, text.Length + 1);
                refused++;
                continue;
            }

            var again = MediaQuery.Parse(query.ToString());
            var page = random.Snapshot();
            Assert.Equal((text, query.ToString(), query.Evaluate(page)), (text, again.ToString(), again.Evaluate(page)));
            Assert.DoesNotContain(string.Concat(query.Warnings), char.IsControl);
            accepted++;
        }

        Assert.True(accepted > 2000 && refused > 2000, $"{accepted} accepted, {refused} refused");
    }

    [Fact]
    public void Tokens_cover_all_of_a_text_but_its_comments()
    {
        var random = new RandomQueries(seed: 2);
        for (var round = 0; round < 10_000; round++)
        {
            var (text, end) = (random.Damaged() + random.Damaged(), 0);
            foreach (var token in CssTokenizer.Tokenize(text))
            {
                Assert.True(token.End > token.Start && Comments().IsMatch(text.AsSpan(end..token.Start)), text);
                end = token.End;
            }

            Assert.Matches(Comments(), text[end..]);
        }
    }

    [Fact]
    public void A_tracker_that_skips_quiet_moves_misses_no_change()
    {
        var random = new RandomQueries(seed: 3);
        for (var round = 0; round < 2000; round++)
        {
            var text = random.Query();
            var (query, set) = (MediaQuery.Parse(text), BoundarySet.Of([Boundary.MediaQuery("q", text)], BoundarySource.Api));
            var (tracker, page) = (new Tracker(), random.Snapshot());
            for (var step = 0; step < 50; step++, page = random.Resize(page))
            {
                tracker.Advance(set, page);
                Assert.True(query.Matches(page) == tracker.Viewport!.Matches("q"), text);
            }
        }
    }

    [Fact]
    public void Evaluating_allocates_nothing()
    {
        var random = new RandomQueries(seed: 4);
        var cases = Enumerable.Range(0, 500)
            .Select(_ => (new QueryCondition(MediaQuery.Parse(random.Query())), random.Snapshot()))
            .ToList();

        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var (condition, page) in cases)
            {
                var zone = new QuietZone(page);
                condition.Narrow(ref zone, page);
                condition.IsMet(page, held: false);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The first round pays for static fields.
        Allocated();
        Assert.Equal(0, Allocated());
    }

    [GeneratedRegex(@"(?<=^is malformed at position )\d+")]
    private static partial Regex Position();

    [GeneratedRegex(@"^(/\*.*?(\*/|\z))*\z", RegexOptions.Singleline)]
    private static partial Regex Comments();
}
