using ViewportHub.Core.MediaQueries.Css;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.MediaQueries.Values;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.MediaQueries;

/// <summary>
/// Reads what stands in the innermost brackets: <c>(hover)</c>, <c>(min-width: 40em)</c>, <c>(400px &lt; width &lt; 700px)</c>.
/// </summary>
/// <param name="source">The brackets as they were written.</param>
internal sealed class FeatureParser(string source)
{
    private const string Vendor = "-webkit-";

    public MediaTest Parse(CssPart[] parts) => parts switch
    {
        [_, .., { Kind: CssTokenKind.Colon } or { Delim: '<' or '>' or '=' }] =>
            throw new CssSyntaxException(parts[^1].End, "a value is missing"),
        [{ Keyword: { } name }] => MediaFeatures.ByName.TryGetValue(name, out var feature) ? new FeatureTest(feature) : Misused(name),
        [{ Keyword: { } name }, { Kind: CssTokenKind.Colon }, .. var value] => Plain(name, value),
        _ => Range(parts),
    };

    /// <summary>The feature behind a name with <c>min-</c> or <c>max-</c>, which come after a vendor's prefix.</summary>
    private static (NumericFeature Feature, Relation Relation)? Prefixed(string name)
    {
        var at = name.StartsWith(Vendor, StringComparison.Ordinal) ? Vendor.Length : 0;
        return name[at..] is ['m', 'i', 'n', '-', not '-', ..] or ['m', 'a', 'x', '-', not '-', ..]
            && MediaFeatures.ByName.GetValueOrDefault(name.Remove(at, "min-".Length)) is NumericFeature { HasPrefixes: true } feature
            ? (feature, name[at + 1] == 'i' ? Relation.AtLeast : Relation.AtMost)
            : null;
    }

    private static Relation Mirror(Relation relation) =>
        relation == Relation.Equal ? relation : relation ^ (Relation.Below | Relation.Above);

    private static (List<CssPart[]> Sides, List<Relation> Relations) SplitAtSigns(CssPart[] parts)
    {
        List<CssPart[]> sides = [];
        List<Relation> relations = [];
        var start = 0;
        foreach (var (index, part) in parts.Index().Where(entry => entry.Item.Delim is '<' or '>' or '='))
        {
            if (part is { Delim: '=', FollowsSpace: false } && index > 0 && parts[index - 1].Delim is '<' or '>')
            {
                relations[^1] |= Relation.Equal;
            }
            else
            {
                sides.Add(parts[start..index]);
                relations.Add(part.Delim switch { '<' => Relation.Below, '>' => Relation.Above, _ => Relation.Equal });
            }

            start = index + 1;
        }

        return ([.. sides, parts[start..]], relations);
    }

    private static Quantity? Number(CssPart part, NumberKind kind) => (kind, QuantityParser.Parse(part)) switch
    {
        (NumberKind.Length, Literal { Amount: 0, UnitName: "" }) => new Literal(0, "px", CssUnit.ByName["px"]),
        (NumberKind.Ratio or NumberKind.Resolution, Literal { Amount: < 0 }) => null,
        (NumberKind.Integer, Literal) when !part.Token.IsInteger => null,
        (NumberKind.Flag, Literal { Amount: not (0 or 1) }) => null,
        (NumberKind.Length, var quantity) => quantity?.Dimension == Dimension.Length ? quantity : null,
        (NumberKind.Resolution, var quantity) => quantity?.Dimension == Dimension.Resolution ? quantity : null,
        (_, var quantity) => quantity?.Dimension == Dimension.Number ? quantity : null,
    };

    private MediaTest Plain(string name, CssPart[] value) => MediaFeatures.ByName.GetValueOrDefault(name) switch
    {
        KeywordFeature feature =>
            value is [{ Keyword: { } keyword }] && feature.Values.Contains(keyword)
                ? new FeatureTest(feature, keyword)
                : WrongValue(feature),
        NumericFeature feature => Compare(feature, Relation.Equal, value),
        _ => Prefixed(name) is var (feature, relation) ? Compare(feature, relation, value) : Misused(name),
    };

    private MediaTest Range(CssPart[] parts)
    {
        var (sides, relations) = SplitAtSigns(parts);
        return (sides, relations) switch
        {
            ([[{ Keyword: { } name }], var value], [var relation]) => Compare(name, relation, value),
            ([var value, [{ Keyword: { } name }]], [var relation]) => Compare(name, Mirror(relation), value),
            ([var from, [{ Keyword: { } name }], var to], [var first, var second]) when (first & second & ~Relation.Equal) != 0 =>
                (Compare(name, Mirror(first), from), Compare(name, second, to)) switch
                {
                    (UnknownTest unknown, _) => unknown,
                    (_, UnknownTest unknown) => unknown,
                    var (one, other) => new Junction(needsAll: true, [one, other]),
                },
            _ => new UnknownTest(source, "it is not a test such as (hover), (min-width: 40em) or (400px <= width < 700px)"),
        };
    }

    private MediaTest Compare(string name, Relation relation, CssPart[] value) =>
        MediaFeatures.ByName.GetValueOrDefault(name) is NumericFeature { Kind: not NumberKind.Flag } feature
            ? Compare(feature, relation, value)
            : Misused(name);

    private MediaTest Compare(NumericFeature feature, Relation relation, CssPart[] value)
    {
        var isRatio = feature.Kind == NumberKind.Ratio;
        return value switch
        {
            [var only] when Number(only, feature.Kind) is { } number =>
                new RangeTest(feature, relation, number, isRatio ? Literal.One : null),
            [var first, { Delim: '/' }, var second]
                when isRatio && (Number(first, feature.Kind), Number(second, feature.Kind)) is ({ } across, { } down) =>
                new RangeTest(feature, relation, across, down),
            _ => WrongValue(feature),
        };
    }

    private UnknownTest WrongValue(MediaFeature feature) =>
        new(source, $"'{feature.Name}' takes {feature.Expected}, and this value is not one that the hub can read");

    private UnknownTest Misused(string name) => new(source, MediaFeatures.ByName.ContainsKey(name) || Prefixed(name) is not null
        ? $"'{name}' must be followed by a colon and a value"
        : $"'{Faults.Echo(name)}' is not a known media feature");
}
