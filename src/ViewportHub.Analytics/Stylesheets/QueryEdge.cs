using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>A width that a query names, and at which the whole query may begin or cease to hold.</summary>
/// <param name="Entry">The query.</param>
/// <param name="Length">The width in the query's own unit.</param>
/// <param name="Pixels">With an <c>em</c> as 16.</param>
internal sealed record QueryEdge(SheetQuery Entry, string Length, double Pixels)
{
    /// <summary>Beyond a browser's rounding, and short of the next width that a window can have.</summary>
    public const double Step = 0.05;

    private static readonly Snapshot Page = new() { Width = 0, Height = 0 };

    public MediaTest[] Leaves => Entry.Leaves;

    public static IEnumerable<QueryEdge> Of(SheetQuery entry) => WidthTests(entry)
        .DistinctBy(test => test.Value.ToString())
        .Select(test => new QueryEdge(entry, test.Value.ToString(), test.Value.Resolve(Page)))
        .Where(edge => edge.Pixels > 0);

    public bool HoldsAt(double width, Snapshot scene) => Entry.Query.Matches(scene with { Width = width });

    public bool Ends(Snapshot scene) => HoldsAt(Pixels - Step, scene) && !HoldsAt(Pixels + Step, scene);

    public bool Begins(Snapshot scene) => !HoldsAt(Pixels - Step, scene) && HoldsAt(Pixels + Step, scene);

    /// <summary>The one test that does what the query does here, however the query spells it.</summary>
    public string AsTest(Snapshot scene) => $"(width {(Ends(scene) ? '<' : '>')}{(HoldsAt(Pixels, scene) ? "=" : "")} {Length})";

    /// <summary>What the query asks besides the width: its members, with each test of the width answered for this one.</summary>
    public IEnumerable<string> ConditionsAt(double width) => Entry.Members.Select(member => WidthTests(Entry).Aggregate(
        member,
        (text, test) => text.Replace(
            test.ToString(),
            test.Evaluate(Page with { Width = width }) == true ? QueryParts.Always : QueryParts.Never,
            StringComparison.Ordinal)));

    private static IEnumerable<RangeTest> WidthTests(SheetQuery entry) =>
        entry.Leaves.OfType<RangeTest>().Where(test => test is { Feature.Name: MediaKeys.Width, HasMovingValue: false });
}
