using ViewportHub.Core.MediaQueries.Css;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Finds the at-rules that bear on media queries, at any depth.</summary>
internal static class AtRuleReader
{
    /// <returns>The rules in the order of the file, and whether the file ends inside a bracket.</returns>
    public static (List<AtRule> Rules, bool IsCutShort) Read(string css)
    {
        List<AtRule> rules = [];
        Stack<(CssTokenKind Closer, int? Media)> open = [];
        var (position, counted) = (Position.Start, 0);
        var hasSeenBlock = false;
        using var tokens = CssTokenizer.Tokenize(css).GetEnumerator();
        while (tokens.MoveNext())
        {
            var token = tokens.Current;
            var media = open.TryPeek(out var block) ? block.Media : null;
            if (token is { Kind: CssTokenKind.AtKeyword, Name: "media" or "custom-media" or "import" or "container" }
                && (open.Count == 0 || block.Closer == CssTokenKind.CloseCurly))
            {
                (position, counted) = (position.After(css.AsSpan(counted..token.Start)), token.Start);
                var end = EndOfPrelude(tokens);
                var prelude = css[token.End..(end?.Start ?? css.Length)].Trim();
                rules.Add(new(token.Name, prelude, position, end?.Kind == CssTokenKind.OpenCurly, media) { FollowsBlock = hasSeenBlock });
                if (end is null)
                    break;
                (media, token) = (token.Name == "media" ? rules.Count - 1 : media, end.Value);
            }

            hasSeenBlock |= token.Kind == CssTokenKind.OpenCurly;
            if (token.Closer is { } closer)
                open.Push((closer, media));
            else if (open.Count > 0 && token.Kind == block.Closer)
                open.Pop();
        }

        return (rules, open.Count > 0);
    }

    /// <summary>The members of a list, which commas within brackets do not divide.</summary>
    public static IEnumerable<string> SplitList(string list)
    {
        var (start, depth) = (0, 0);
        foreach (var token in CssTokenizer.Tokenize(list))
        {
            depth += token.Closer is not null ? 1 : token.Kind is CssTokenKind.CloseParen or CssTokenKind.CloseSquare ? -1 : 0;
            if (token.Kind == CssTokenKind.Comma && depth == 0)
            {
                yield return list[start..token.Start].Trim();
                start = token.End;
            }
        }

        yield return list[start..].Trim();
    }

    /// <summary>The tokens that are not white space. Comments make none.</summary>
    public static IEnumerable<CssToken> Words(string css) =>
        CssTokenizer.Tokenize(css).Where(token => token.Kind != CssTokenKind.Whitespace);

    private static CssToken? EndOfPrelude(IEnumerator<CssToken> tokens)
    {
        while (tokens.MoveNext())
        {
            if (tokens.Current.Kind is CssTokenKind.OpenCurly or CssTokenKind.Semicolon or CssTokenKind.CloseCurly)
                return tokens.Current;
        }

        return null;
    }
}
