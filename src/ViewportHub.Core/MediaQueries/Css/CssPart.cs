namespace ViewportHub.Core.MediaQueries.Css;

/// <summary>What CSS calls a component value: one token, or a bracket or function with everything up to its closing bracket.</summary>
/// <param name="Token">The token, or the one that opens the block.</param>
/// <param name="Inside">A block's parts, without the whitespace.</param>
/// <param name="End">The index after its last character.</param>
/// <param name="FollowsSpace">Whitespace came before it, which matters in <c>&gt;=</c> and around the signs of <c>calc()</c>.</param>
internal sealed record CssPart(CssToken Token, CssPart[] Inside, int End, bool FollowsSpace)
{
    public CssTokenKind Kind => Token.Kind;

    /// <summary>Its name in lower case if it is an identifier, or else null.</summary>
    public string? Keyword => Kind == CssTokenKind.Ident ? Token.Name : null;

    /// <summary>Its character if it is a delimiter, or else null.</summary>
    public char? Delim => Kind == CssTokenKind.Delim ? Token.Text[0] : null;

    /// <exception cref="CssSyntaxException">Brackets do not pair up or lie too deep, or a string or address is broken.</exception>
    public static CssPart[] Parse(string css, int maxDepth)
    {
        using var tokens = CssTokenizer.Tokenize(css).GetEnumerator();
        return ReadUntilClosed(opener: null, depth: 0);

        CssPart[] ReadUntilClosed(CssToken? opener, int depth)
        {
            if (depth > maxDepth)
                throw new CssSyntaxException(opener!.Value.End - 1, $"brackets may be nested at most {maxDepth} deep");

            List<CssPart> parts = [];
            for (var followsSpace = false; tokens.MoveNext(); followsSpace = tokens.Current.Kind == CssTokenKind.Whitespace)
            {
                var token = tokens.Current;
                if (token.Kind == opener?.Closer)
                    return [.. parts];
                if (token.Kind is CssTokenKind.CloseParen or CssTokenKind.CloseSquare or CssTokenKind.CloseCurly)
                    throw new CssSyntaxException(token.Start, $"this '{css[token.Start]}' closes nothing");
                if (token.Kind is CssTokenKind.BadString or CssTokenKind.BadUrl)
                    throw new CssSyntaxException(token.Start, "this string or address is broken");
                if (token.Kind != CssTokenKind.Whitespace)
                    parts.Add(new(token, token.Closer is null ? [] : ReadUntilClosed(token, depth + 1), tokens.Current.End, followsSpace));
            }

            return opener is { End: var end }
                ? throw new CssSyntaxException(end - 1, $"this '{css[end - 1]}' is never closed")
                : [.. parts];
        }
    }
}
