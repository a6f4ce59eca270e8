using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.MediaQueries.Values;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.MediaQueries;

/// <summary>A numeric feature against a value. CSS leaves the rounding to browsers; this is Chromium's.</summary>
/// <param name="feature">The left side.</param>
/// <param name="relation">How it must relate to the right side.</param>
/// <param name="value">The right side.</param>
/// <param name="divisor">The second number of a ratio.</param>
internal sealed class RangeTest(NumericFeature feature, Relation relation, Quantity value, Quantity? divisor = null) : MediaTest
{
    /// <summary>Lengths this close are equal, so <c>(max-width: 767.99px)</c> holds at 768.</summary>
    public const double LayoutUnit = 1.0 / 64;

    public NumericFeature Feature => feature;

    public Relation Relation => relation;

    public Quantity Value => value;

    public Quantity? Divisor => divisor;

    /// <summary>Whether the right side changes with the viewport's size, as <c>50vw</c> does.</summary>
    public bool HasMovingValue { get; } = value.Reads.Concat(divisor?.Reads ?? []).Any(key => key is MediaKeys.Width or MediaKeys.Height);

    public override IEnumerable<string> Reads => [.. feature.Reads, .. value.Reads, .. divisor?.Reads ?? []];

    public override string? Warning =>
        feature.Kind is NumberKind.Ratio or NumberKind.Number && (value is MathFunction || divisor is MathFunction)
            ? $"In {Faults.Echo(ToString())}, Chromium and the hub round the computed number, and Firefox does not. Write it out."
            : null;

    public override bool? Evaluate(Snapshot snapshot)
    {
        if (feature.Read(snapshot) is not { } actual || feature.ReadDivisor(snapshot) is not { } actualDivisor)
            return null;

        var wanted = Resolve(value, snapshot);
        return feature.Kind switch
        {
            NumberKind.Length => Compare(actual, wanted, LayoutUnit),
            NumberKind.Ratio => CompareRatios(actual, actualDivisor, Math.Max(0, wanted), Math.Max(0, Resolve(divisor!, snapshot))),

            // No round number of dots per centimetre is a round pixel ratio, so two decimals have to do.
            _ when value is Literal { UnitName: "dpcm" } => Compare(Hundredths(actual), Hundredths(wanted)),
            _ => Compare((float)actual, (float)wanted),
        };
    }

    public override string ToString()
    {
        var sign = relation switch
        {
            Relation.Below => " <",
            Relation.AtMost => " <=",
            Relation.AtLeast => " >=",
            Relation.Above => " >",
            _ => ":",
        };
        return divisor is null ? $"({feature.Name}{sign} {value})" : $"({feature.Name}{sign} {value} / {divisor})";
    }

    // The standard rounds a computed number only for the features that take whole ones. Chromium does it for all.
    private static double Resolve(Quantity quantity, Snapshot snapshot) =>
        quantity is MathFunction && quantity.Dimension == Dimension.Number
            ? Math.Floor(quantity.Resolve(snapshot) + 0.5)
            : quantity.Resolve(snapshot);

    private static double Hundredths(double ratio) => Math.Floor((100 * (float)ratio) + 0.5);

    // The sides count in whole pixels, and 0/0 is as wide as 1/0.
    private bool CompareRatios(double width, double height, double across, double down) =>
        Compare(Math.Floor(width) * down, Math.Floor(height) * (across == 0 && down == 0 ? 1 : across), LayoutUnit);

    private bool Compare(double actual, double wanted, double slack = 0) => relation switch
    {
        _ when wanted < 0 => relation is Relation.Above or Relation.AtLeast,
        Relation.Below => actual < wanted,
        Relation.AtMost => actual <= wanted + slack,
        Relation.AtLeast => actual >= wanted - slack,
        Relation.Above => actual > wanted,
        _ => actual >= wanted - slack && actual <= wanted + slack,
    };
}
