using System.Text;
using ViewportHub.Analytics.Stylesheets;
using Xunit.Abstractions;

namespace ViewportHub.Tests;

/// <summary>
/// Draws slices from populations whose true shares are known. A slice is wrong if any of its verdicts is. Each visitor makes a random
/// number of views at one width, with the mean that the case gives.
/// </summary>
public sealed class VerdictSimulationTests(ITestOutputHelper output)
{
    private const int Slices = 200;

    // The true shares of all views just below and just above each edge. Some lie as near to a limit as they can.
    private static readonly (int Edge, double Below, double Above, string Truth, bool IsPlain)[] Edges =
    [
        (400, 0.08, 0.06, "crowded", true),
        (600, 0.0101, 0.03, "crowded", false),
        (800, 0.02, 0.02, "crowded", false),
        (1000, 0.0099, 0.03, "quiet", false),
        (1200, 0.012, 0.35, "quiet", false),
        (1400, 0.0007, 0.05, "quiet", true),
        (1600, 0, 0, "quiet", true),
    ];

    // The true shares of queries. All but the first are in use, and have more than the 0.5% that the verdict rules out.
    private static readonly double[] QueryShares = [0, 0.0051, 0.008, 0.01, 0.02, 0.1];

    public static IEnumerable<object[]> Sizes =>
        from views in new[] { 1, 36, 100, 300, 800, 1_400, 5_000 }
        from viewsEach in new[] { 1.0, 2.0 }
        select new object[] { views, viewsEach };

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Advice_is_wrong_in_at_most_one_slice_in_twenty_and_plain_cases_get_their_verdict(int views, double viewsEach)
    {
        var random = new Random(views);
        (double, double)[] shares = [.. Edges.SelectMany(one => new[] { (one.Edge - 3.0, one.Below), (one.Edge + 3.0, one.Above) })];
        var boundaries = Edges.Select(one => Boundary.Width($"from-{one.Edge}", min: one.Edge)).ToList();
        var slices = Enumerable.Range(0, Slices)
            .Select(_ => Draw(random, shares, views, viewsEach).Select(seen => (seen.Key, seen.Value)))
            .Select(widths => AdviceTests.Advise(boundaries, widths).Zip(Edges).ToList())
            .ToList();

        var wrong = slices.Count(rows => rows.Any(row => row.First.Verdict != "too-few-views" && row.First.Verdict != row.Second.Truth));
        var given = slices.Count(rows => rows.All(row => !row.Second.IsPlain || row.First.Verdict == row.Second.Truth));

        output.WriteLine($"{views} views, {viewsEach} each: {wrong} wrong and {given} with every plain verdict, of {Slices}");
        Assert.InRange(wrong, 0, Slices / 20);
        Assert.InRange(given, views >= 5_000 ? Slices * 0.95 : views >= 1_400 ? Slices * 0.75 : 0, Slices);
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void Unused_is_wrong_in_at_most_one_slice_in_twenty_and_is_said_of_what_nobody_matches(int views, double viewsEach)
    {
        var random = new Random(views);
        (double, double)[] shares = [.. QueryShares.Select((share, index) => (100.0 + index, share))];
        var css = string.Concat(shares.Select(one => $"@media (width: {one.Item1}px) {{}}"));
        var queries = Stylesheet.Read(Encoding.UTF8.GetBytes(css)).Queries;
        var slices = Enumerable.Range(0, Slices)
            .Select(_ => Draw(random, shares, views, viewsEach))
            .Select(seen => queries
                .Select((one, index) => QueryVerdict.Judge(one, seen.GetValueOrDefault(100 + index), views).Verdict)
                .ToList())
            .ToList();

        var wrong = slices.Count(verdicts => verdicts.Skip(1).Contains("unused"));

        output.WriteLine($"{views} views, {viewsEach} each: {wrong} wrong of {Slices}");
        Assert.InRange(wrong, 0, Slices / 20);
        Assert.All(slices, verdicts => Assert.Equal(views >= 1_379 ? "unused" : "too-few-views", verdicts[0]));
    }

    private static Dictionary<double, long> Draw(Random random, (double Width, double Share)[] shares, int views, double viewsEach)
    {
        const double Elsewhere = 3000;
        Dictionary<double, long> counts = [];
        var width = Elsewhere;
        for (var view = 0; view < views; view++)
        {
            if (view == 0 || random.NextDouble() < 1 / viewsEach)
            {
                var lot = random.NextDouble();
                width = shares.FirstOrDefault(one => (lot -= one.Share) < 0, (Width: Elsewhere, Share: 0)).Width;
            }

            counts[width] = counts.GetValueOrDefault(width) + 1;
        }

        return counts;
    }
}
