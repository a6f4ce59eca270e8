using ViewportHub.Core.MediaQueries.Css;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.MediaQueries;

/// <summary>The grammar of Media Queries Level 4, from a list down to the brackets that <see cref="FeatureParser"/> reads.</summary>
internal sealed class MediaQueryParser(string text)
{
    private const string Brackets = "a test in brackets, such as (min-width: 40em),";
    private const string Mixing = "(mixing 'and' with 'or' takes brackets)";

    /// <summary>Where the grammar last failed. Within brackets a failure is no error, so it is not thrown at once.</summary>
    private (CssPart? Found, string Expected) _failure;

    /// <exception cref="CssSyntaxException">A browser would drop one of the queries, or one is cut short.</exception>
    public List<MediaTest> ParseList()
    {
        List<MediaTest> queries = [];
        var rest = CssPart.Parse(text, MediaQuery.MaxDepth);
        while (true)
        {
            var comma = Array.FindIndex(rest, part => part.Kind == CssTokenKind.Comma);
            queries.Add(Query(comma < 0 ? rest : rest[..comma]) ?? throw Failure(comma < 0 ? null : rest[comma]));
            if (comma < 0)
                return queries;
            rest = rest[(comma + 1)..];
        }
    }

    private MediaTest? Query(ReadOnlySpan<CssPart> parts) => parts switch
    {
        [] => Fail(parts, "a query"),
        [{ Keyword: "only" }, ..] => Typed(parts[1..], isNegated: false),
        [{ Keyword: "not" }, { Kind: CssTokenKind.Ident }, ..] => Typed(parts[1..], isNegated: true),
        [{ Keyword: not (null or "not") }, ..] => Typed(parts, isNegated: false),
        _ => Condition(parts, allowsOr: true),
    };

    private MediaTest? Typed(ReadOnlySpan<CssPart> parts, bool isNegated)
    {
        if (parts is not [{ Keyword: { } name and not ("not" or "only" or "and" or "or" or "layer") }, .. var rest])
            return Fail(parts, "a media type, such as screen,");
        if (rest.IsEmpty)
            return new TypedQuery(isNegated, new(name), null);
        if (rest[0].Keyword != "and")
            return Fail(rest, "'and' or a comma");
        if (Condition(rest[1..], allowsOr: false) is not { } condition)
            return null;
        return name == "all" && !isNegated ? condition : new TypedQuery(isNegated, new(name), condition);
    }

    private MediaTest? Condition(ReadOnlySpan<CssPart> parts, bool allowsOr)
    {
        if (parts is [{ Keyword: "not" }, .. var negated])
        {
            if (InBrackets(negated) is not { } test)
                return null;
            return negated.Length == 1 ? new Negation(test) : Fail(negated[1..], "the end (to go on, put 'not' and its test in brackets)");
        }

        var joint = allowsOr && parts is [_, { Keyword: "or" }, ..] ? "or" : "and";
        List<MediaTest> tests = [];
        for (; InBrackets(parts) is { } test; parts = parts[2..])
        {
            tests.Add(test);
            if (parts.Length == 1)
                return tests.Count == 1 ? test : new Junction(needsAll: joint == "and", tests);
            if (parts[1].Keyword != joint)
                return Fail(parts[1..], $"'{joint}' {(parts[1].Keyword is "and" or "or" ? Mixing : "or a comma")}");
        }

        return null;
    }

    private MediaTest? InBrackets(ReadOnlySpan<CssPart> parts) => parts switch
    {
        [{ Kind: CssTokenKind.OpenParen } block, ..] =>
            Condition(block.Inside, allowsOr: true) ?? new FeatureParser(Source(block)).Parse(block.Inside),
        [{ Kind: CssTokenKind.Function } call, ..] => new UnknownTest(Source(call), "a word directly before a bracket makes a function"),
        _ => Fail(parts, Brackets),
    };

    private string Source(CssPart part) => text[part.Token.Start..part.End];

    private MediaTest? Fail(ReadOnlySpan<CssPart> rest, string expected)
    {
        _failure = (rest.IsEmpty ? null : rest[0], expected);
        return null;
    }

    private CssSyntaxException Failure(CssPart? comma) => (_failure.Found ?? comma) is { } found
        ? new(found.Token.Start, $"{_failure.Expected} should stand in place of '{Faults.Echo(text[found.Token.Start..found.Token.End])}'")
        : new(text.Length, $"{_failure.Expected} should follow");
}
