namespace ViewportHub.Core.MediaQueries.Values;

internal sealed class Arithmetic(Quantity left, char sign, Quantity right, Dimension dimension) : Quantity(dimension)
{
    public override IEnumerable<string> Reads => left.Reads.Concat(right.Reads);

    public override bool IsLinear =>
        left.IsLinear && right.IsLinear && (sign is '+' or '-' || !right.Reads.Any() || (sign == '*' && !left.Reads.Any()));

    public override double Compute(Snapshot snapshot) => sign switch
    {
        '+' => left.Compute(snapshot) + right.Compute(snapshot),
        '-' => left.Compute(snapshot) - right.Compute(snapshot),
        '*' => left.Compute(snapshot) * right.Compute(snapshot),
        _ => left.Compute(snapshot) / right.Compute(snapshot),
    };

    public override string ToString() => $"{left} {sign} {right}";
}
