using System.Globalization;

namespace ViewportHub.Core.MediaQueries.Values;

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
