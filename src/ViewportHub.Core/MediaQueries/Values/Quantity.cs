using System.Globalization;

namespace ViewportHub;

/// <summary>
/// A number, length or resolution in a query. It stays an expression, as <c>em</c> and <c>vw</c> differ from page to page.
/// </summary>
internal abstract class Quantity(Dimension dimension)
{
    public Dimension Dimension { get; } = dimension;

    public abstract IEnumerable<string> Reads { get; }

    /// <summary>In pixels, or in dots per pixel. As in CSS, the result is finite, and what is not a number counts as 0.</summary>
    public double Resolve(Snapshot snapshot) =>
        Compute(snapshot) is var value and not double.NaN ? Math.Clamp(value, float.MinValue, float.MaxValue) : 0;

    public abstract double Compute(Snapshot snapshot);

    public abstract override string ToString();
}

internal sealed class Literal(double amount, string unitName, CssUnit unit) : Quantity(unit.Dimension)
{
    public static Literal One { get; } = new(1, "", CssUnit.None);

    public double Amount => amount;

    public string UnitName => unitName;

    public override IEnumerable<string> Reads => unit.Reads;

    public override double Compute(Snapshot snapshot) => unit.Convert(amount, snapshot);

    // Adding 0 turns -0 into 0.
    public override string ToString() => (amount + 0).ToString(CultureInfo.InvariantCulture) + unitName;
}

internal sealed class NamedNumber(string name, double value) : Quantity(Dimension.Number)
{
    public override IEnumerable<string> Reads => [];

    public override double Compute(Snapshot snapshot) => value;

    public override string ToString() => name;
}

internal sealed class Arithmetic(Quantity left, char sign, Quantity right, Dimension dimension) : Quantity(dimension)
{
    public override IEnumerable<string> Reads => left.Reads.Concat(right.Reads);

    public override double Compute(Snapshot snapshot) => sign switch
    {
        '+' => left.Compute(snapshot) + right.Compute(snapshot),
        '-' => left.Compute(snapshot) - right.Compute(snapshot),
        '*' => left.Compute(snapshot) * right.Compute(snapshot),
        _ => left.Compute(snapshot) / right.Compute(snapshot),
    };

    public override string ToString() => $"{left} {sign} {right}";
}

/// <summary><c>calc()</c> and its kin. Plain brackets have no name.</summary>
internal sealed class MathFunction(string name, Quantity[] arguments) : Quantity(arguments[0].Dimension)
{
    public override IEnumerable<string> Reads => arguments.SelectMany(argument => argument.Reads);

    public static bool Exists(string name, int argumentCount) =>
        (name, argumentCount) is ("" or "calc" or "abs", 1) or ("min" or "max", > 0) or ("clamp", 3);

    public override double Compute(Snapshot snapshot)
    {
        var value = arguments[0].Compute(snapshot);
        if (name == "clamp")
            return Math.Max(value, Math.Min(arguments[1].Compute(snapshot), arguments[2].Compute(snapshot)));
        foreach (var argument in arguments.AsSpan(1))
            value = name == "min" ? Math.Min(value, argument.Compute(snapshot)) : Math.Max(value, argument.Compute(snapshot));
        return name == "abs" ? Math.Abs(value) : value;
    }

    public override string ToString() => $"{name}({string.Join(", ", arguments.AsEnumerable())})";
}
