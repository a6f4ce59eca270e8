using ViewportHub.Core.MediaQueries.Css;

namespace ViewportHub.Core.MediaQueries.Values;

/// <summary>Reads numbers, dimensions and math functions. Each method gives null for what it cannot make sense of.</summary>
internal static class QuantityParser
{
    public static Quantity? Parse(CssPart part) => part.Kind switch
    {
        CssTokenKind.Number => new Literal(part.Token.Number, "", CssUnit.None),
        CssTokenKind.Dimension when CssUnit.ByName.TryGetValue(part.Token.Name, out var unit) =>
            new Literal(part.Token.Number, part.Token.Name, unit),
        CssTokenKind.Function => Function(part.Token.Name == "-webkit-calc" ? "calc" : part.Token.Name, part.Inside),
        _ => null,
    };

    private static MathFunction? Function(string name, ReadOnlySpan<CssPart> parts)
    {
        List<Quantity> arguments = [];
        while (Sum(ref parts) is { } argument && (arguments.Count == 0 || argument.Dimension == arguments[0].Dimension))
        {
            arguments.Add(argument);
            if (parts is not [{ Kind: CssTokenKind.Comma }, ..])
                return parts.IsEmpty && MathFunction.Exists(name, arguments.Count) ? new(name, [.. arguments]) : null;
            parts = parts[1..];
        }

        return null;
    }

    private static Quantity? Sum(ref ReadOnlySpan<CssPart> parts)
    {
        var sum = Product(ref parts);
        while (sum is not null && parts is [{ Delim: ('+' or '-') and char sign, FollowsSpace: true }, { FollowsSpace: true }, ..])
        {
            parts = parts[1..];
            sum = Product(ref parts) is { } term && term.Dimension == sum.Dimension ? new Arithmetic(sum, sign, term, sum.Dimension) : null;
        }

        return sum;
    }

    private static Quantity? Product(ref ReadOnlySpan<CssPart> parts)
    {
        var product = Operand(ref parts);
        while (product is not null && parts is [{ Delim: ('*' or '/') and char sign }, ..])
        {
            parts = parts[1..];
            product = Operand(ref parts) is { } factor
                ? new Arithmetic(product, sign, factor, product.Dimension.Times(factor.Dimension, power: sign == '*' ? 1 : -1))
                : null;
        }

        return product;
    }

    private static Quantity? Operand(ref ReadOnlySpan<CssPart> parts)
    {
        if (parts is not [var part, ..])
            return null;
        parts = parts[1..];
        return part.Keyword switch
        {
            "e" => new NamedNumber("e", Math.E),
            "pi" => new NamedNumber("pi", Math.PI),
            "infinity" => new NamedNumber("infinity", double.PositiveInfinity),
            "-infinity" => new NamedNumber("-infinity", double.NegativeInfinity),
            "nan" => new NamedNumber("NaN", double.NaN),
            _ => part.Kind == CssTokenKind.OpenParen ? Function("", part.Inside) : Parse(part),
        };
    }
}
