namespace ViewportHub;

/// <summary>
/// A node of a parsed query. Null is the unknown of CSS's three-valued logic, which the operators of <c>bool?</c> follow.
/// </summary>
internal abstract class MediaTest
{
    /// <summary>The tests that have no parts, in the order of the text.</summary>
    public virtual IEnumerable<MediaTest> Leaves => [this];

    /// <summary>What a leaf takes from a snapshot; see <see cref="MediaKeys"/>.</summary>
    public virtual IEnumerable<string> Reads => [];

    /// <summary>Why a leaf may not do what was meant.</summary>
    public virtual string? Warning => null;

    /// <summary>Its text as an operand of <c>not</c>, <c>and</c> or <c>or</c>.</summary>
    public virtual string Operand => ToString();

    public abstract bool? Evaluate(Snapshot snapshot);

    public abstract override string ToString();
}

internal sealed class Negation(MediaTest test) : MediaTest
{
    public override IEnumerable<MediaTest> Leaves => test.Leaves;

    public override string Operand => $"({this})";

    public override bool? Evaluate(Snapshot snapshot) => !test.Evaluate(snapshot);

    public override string ToString() => $"not {test.Operand}";
}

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

internal sealed class TypeTest(string name) : MediaTest
{
    public override IEnumerable<string> Reads => name is "screen" or "print" ? MediaFeatures.OverflowBlock.Reads : [];

    public override string? Warning => name is "all" or "screen" or "print"
        ? null
        : $"The media type '{Faults.Echo(name)}' never matches. The types are all, screen and print.";

    public override bool? Evaluate(Snapshot snapshot) => name switch
    {
        "screen" => !IsPrinting(snapshot),
        "print" => IsPrinting(snapshot),
        _ => name == "all",
    };

    public override string ToString() =>
        string.Concat(name.Select(letter => char.IsAsciiLetter(letter) || !char.IsAscii(letter) ? $"{letter}" : $"\\{(int)letter:x} "));

    // A page cannot be probed for its media type, but content is paged exactly when it is printed.
    private static bool IsPrinting(Snapshot snapshot) => MediaFeatures.OverflowBlock.Has(snapshot, "paged") == true;
}

/// <summary>A feature with one of its keywords, or with no value.</summary>
internal sealed class FeatureTest(MediaFeature feature, string? keyword = null) : MediaTest
{
    public MediaFeature Feature => feature;

    public override IEnumerable<string> Reads => feature.Reads;

    public override bool? Evaluate(Snapshot snapshot) =>
        keyword is null ? feature.IsPresent(snapshot) : ((KeywordFeature)feature).Has(snapshot, keyword);

    public override string ToString() => keyword is null ? $"({feature.Name})" : $"({feature.Name}: {keyword})";
}

/// <summary>Brackets whose content means nothing today. CSS lets them stand, so that it can give them a meaning later.</summary>
internal sealed class UnknownTest(string source, string reason) : MediaTest
{
    public override string Warning => $"{Faults.Echo(source)} counts as unknown, so neither it nor its negation holds: {reason}.";

    public override bool? Evaluate(Snapshot snapshot) => null;

    public override string ToString() => source;
}
