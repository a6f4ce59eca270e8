namespace ViewportHub.Core.MediaQueries;

/// <summary>A query that starts with a media type. Its <c>not</c> applies to the condition too.</summary>
internal sealed class TypedQuery(bool isNegated, TypeTest type, MediaTest? condition) : MediaTest
{
    public override IEnumerable<MediaTest> Leaves => [type, .. condition?.Leaves ?? []];

    public override bool? Evaluate(Snapshot snapshot) =>
        isNegated ^ (type.Evaluate(snapshot) & (condition is null ? true : condition.Evaluate(snapshot)));

    public override string ToString() => (isNegated ? "not " : "") + type + condition switch
    {
        null => "",
        Junction { NeedsAll: false } => $" and {condition.Operand}",
        _ => $" and {condition}",
    };
}
