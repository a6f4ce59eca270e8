namespace ViewportHub.Core.MediaQueries.Values;

internal sealed class NamedNumber(string name, double value) : Quantity(Dimension.Number)
{
    public override IEnumerable<string> Reads => [];

    public override double Compute(Snapshot snapshot) => value;

    public override string ToString() => name;
}
