namespace ViewportHub.Core.MediaQueries;

/// <summary>Tests joined by <c>and</c>, or by <c>or</c>.</summary>
internal sealed class Junction(bool needsAll, IEnumerable<MediaTest> tests) : MediaTest
{
    private readonly MediaTest[] _tests =
        [.. tests.SelectMany(test => test is Junction inner && inner.NeedsAll == needsAll ? inner._tests : [test])];

    public bool NeedsAll { get; } = needsAll;

    public override IEnumerable<MediaTest> Leaves => _tests.SelectMany(test => test.Leaves);

    public override string Operand => $"({this})";

    public override bool? Evaluate(Snapshot snapshot)
    {
        bool? result = NeedsAll;
        foreach (var test in _tests)
        {
            result = NeedsAll ? result & test.Evaluate(snapshot) : result | test.Evaluate(snapshot);
            if (result == !NeedsAll)
                break;
        }

        return result;
    }

    public override string ToString() => string.Join(NeedsAll ? " and " : " or ", _tests.Select(test => test.Operand));
}
