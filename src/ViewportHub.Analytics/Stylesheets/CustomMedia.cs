using System.Text;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Css;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>The names that a file gives to queries with <c>@custom-media</c>. A name that cannot be resolved stays unknown.</summary>
internal sealed class CustomMedia
{
    private readonly Dictionary<string, string> _definitions = [];
    private readonly Dictionary<string, string[]?> _resolved = [];

    /// <summary>The last definition of a name counts, also for the rules before it.</summary>
    /// <returns>False if the prelude is not a name and a query.</returns>
    public bool Define(string prelude)
    {
        if (AtRuleReader.Words(prelude).Take(2).ToArray() is not [{ Kind: CssTokenKind.Ident or CssTokenKind.Function } name, var first]
            || !name.Text.StartsWith("--", StringComparison.Ordinal))
        {
            return false;
        }

        // With no space after the name, its bracket is part of its token.
        _definitions[name.Text] = prelude[(name.Kind == CssTokenKind.Function ? name.End - 1 : first.Start)..];
        return true;
    }

    /// <summary>One query of a list with its names replaced. A name that stands alone can become several queries.</summary>
    public string[] Expand(string query, int depth = 0)
    {
        if (_definitions.Count == 0)
            return [query];

        var words = AtRuleReader.Words(query).ToArray();
        var (expanded, copied) = (new StringBuilder(), 0);
        for (var index = 0; index + 3 <= words.Length && expanded.Length <= MediaQuery.MaxLength; index++)
        {
            if (words.AsSpan(index, 3) is not
                    [{ Kind: CssTokenKind.OpenParen } open, { Kind: CssTokenKind.Ident } name, { Kind: CssTokenKind.CloseParen } close]
                || Resolve(name.Text, depth) is not { } list)
            {
                continue;
            }

            if (words.Length == 3)
                return list;
            expanded.Append(query[copied..open.Start]).Append('(')
                .AppendJoin(" or ", list.Select(one => $"({QueryParts.Of(one).AsCondition})")).Append(')');
            copied = close.End;
        }

        return [expanded.Append(query[copied..]).ToString()];
    }

    private string[]? Resolve(string name, int depth)
    {
        if (_resolved.TryGetValue(name, out var known) || depth > MediaQuery.MaxDepth || !_definitions.TryGetValue(name, out var text))
            return known;

        // A definition that leads back to itself finds this.
        _resolved[name] = null;
        var list = AtRuleReader.Words(text).Take(2).ToArray() switch
        {
            [{ Kind: CssTokenKind.Ident, Name: "true" }] => "all",
            [{ Kind: CssTokenKind.Ident, Name: "false" }] => "not all",
            _ when text.Length > MediaQuery.MaxLength => text,
            _ => string.Join(", ", AtRuleReader.SplitList(text).SelectMany(query => Expand(query, depth + 1))),
        };
        return _resolved[name] = MediaQuery.TryParse(list, out var parsed, out _) ? [.. AtRuleReader.SplitList(parsed.ToString())] : null;
    }
}
