namespace ViewportHub.Core.MediaQueries.Values;

/// <summary><c>calc()</c> and its kin. Plain brackets have no name.</summary>
internal sealed class MathFunction(string name, Quantity[] arguments) : Quantity(arguments[0].Dimension)
{
    public override IEnumerable<string> Reads => arguments.SelectMany(argument => argument.Reads);

    public override bool IsLinear => !Reads.Any() || (name is "" or "calc" && arguments[0].IsLinear);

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
