using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.MediaQueries.Values;

namespace ViewportHub.Core.FirstRender;

/// <summary>
/// All that a boundary's test takes from a request. Two requests get the same answer if they are on the same side of every cut, and have
/// the same value for everything that is read.
/// </summary>
/// <param name="Cuts">Where it compares.</param>
/// <param name="Reads">What it uses in a way that no cut describes; see <see cref="MediaKeys"/>.</param>
internal sealed record Inputs(Cut[] Cuts, string[] Reads)
{
    private static readonly Inputs None = new([], []);

    public static Inputs Of(Boundary boundary) => boundary switch
    {
        { Query: { } query } => Join([.. MediaQuery.Parse(query).Leaves.Select(OfLeaf)]),
        { Metric: Metric.Orientation } => new([new(Cut.Orientation)], []),
        { Metric: Metric.Width, Element: null } => OfRange(Cut.Width, boundary),
        { Metric: Metric.Height, Element: null } => OfRange(Cut.Height, boundary),

        // To the other metrics every request is alike: a page that has just opened.
        _ => None,
    };

    private static Inputs Join(Inputs[] parts) =>
        new([.. parts.SelectMany(part => part.Cuts).Distinct()], [.. parts.SelectMany(part => part.Reads).Distinct()]);

    private static Inputs OfRange(string axis, Boundary boundary) =>
        new([.. new[] { boundary.At ?? boundary.Min, boundary.Max }.OfType<Length>().Select(end => Cut.AtLength(axis, end.ToPixels))], []);

    private static Inputs OfLeaf(MediaTest leaf) => leaf switch
    {
        FeatureTest { Feature.Name: "orientation" } => new([new(Cut.Orientation)], []),

        // As in (width), which is true of every request.
        FeatureTest { Feature: NumericFeature } => None,
        RangeTest test when CutOf(test) is { } cut => new([.. SlackOf(test).Select(slack => cut with { At = cut.At + slack })], []),
        _ => new([], [.. leaf.Reads.Select(InWindow)]),
    };

    private static Cut? CutOf(RangeTest test) => test switch
    {
        { HasMovingValue: true } => null,
        { Feature: { Kind: NumberKind.Length, Reads: [var axis] }, Value.IsLinear: true } =>
            Cut.AtLength(InWindow(axis), fontSize => test.Value.Resolve(new() { Width = 0, Height = 0, FontSize = fontSize })),
        { Feature.Kind: NumberKind.Ratio, Value: Literal { Amount: > 0 } across, Divisor: Literal { Amount: > 0 } down } =>
            new(Cut.Ratio, Across: Fixed(across), Down: Fixed(down)),
        { Feature.Reads: [MediaKeys.Resolution], Value: Literal { UnitName: not "dpcm" } ratio } =>
            new(Cut.Resolution, (float)Fixed(ratio)),
        _ => null,
    };

    private static double Fixed(Literal value) => value.Resolve(new() { Width = 0, Height = 0 });

    private static double[] SlackOf(RangeTest test) => test switch
    {
        { Relation: Relation.Below or Relation.Above } or { Feature.Reads: [MediaKeys.Resolution] } => [0],
        { Relation: Relation.AtMost } => [RangeTest.LayoutUnit],
        { Relation: Relation.AtLeast } => [-RangeTest.LayoutUnit],
        _ => [-RangeTest.LayoutUnit, RangeTest.LayoutUnit],
    };

    // A request does not tell the screen's size, so the window's stands in.
    private static string InWindow(string key) => key switch
    {
        MediaKeys.DeviceWidth => MediaKeys.Width,
        MediaKeys.DeviceHeight => MediaKeys.Height,
        _ => key,
    };
}
