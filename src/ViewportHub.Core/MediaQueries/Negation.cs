namespace ViewportHub.Core.MediaQueries;

internal sealed class Negation(MediaTest test) : MediaTest
{
    public override IEnumerable<MediaTest> Leaves => test.Leaves;

    public override string Operand => $"({this})";

    public override bool? Evaluate(Snapshot snapshot) => !test.Evaluate(snapshot);

    public override string ToString() => $"not {test.Operand}";
}
