using System.Text;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Css;
using ViewportHub.Core.Validation;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>The distinct media queries of a CSS file, in the order of their first use, and what could not be read or judged.</summary>
internal sealed class Stylesheet
{
    private const int MaxQueries = 2_000;
    private const int MaxProblems = 100;

    /// <summary>Names and nesting let a short file spell out very long queries, over and over.</summary>
    private const int MaxCharacters = 4_000_000;

    private readonly CustomMedia _names = new();
    private readonly OrderedDictionary<string, SheetQuery> _queries = [];
    private readonly OrderedDictionary<string, SkippedRule> _skipped = [];
    private readonly List<SheetProblem> _problems = [];
    private int _characters;

    private Stylesheet(string css)
    {
        var (rules, isCutShort) = AtRuleReader.Read(css);
        foreach (var rule in rules.Where(rule => rule.Name == "custom-media"))
        {
            if (!_names.Define(rule.Prelude))
                Note(rule.Position, "This @custom-media needs a name that starts with two hyphens, and then a query.");
        }

        // For each rule, the queries in force within its block; null where there is no condition.
        List<string[]?> inForce = [];
        foreach (var rule in rules)
            inForce.Add(Take(rule, rule.Around is { } index ? inForce[index] : null));

        if (isCutShort)
            Note(Position.Start.After(css), "The file ends inside a bracket or block. It may have been cut short.");
        if (css.AsSpan().TrimStart().StartsWith('<') || (!css.Contains('{') && !IsOnlyStatements(css, rules)))
            Note(Position.Start, "This does not look like CSS. With curl, send a file by --data-binary @site.css.");
    }

    public IReadOnlyList<SheetQuery> Queries => _queries.Values;

    public IReadOnlyList<SkippedRule> Skipped => _skipped.Values;

    public IReadOnlyList<SheetProblem> Problems => _problems;

    /// <summary>
    /// As in a browser, a byte that fits no encoding spoils only its own character. Queries are ASCII, so code pages do no harm.
    /// </summary>
    public static Stylesheet Read(byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var css = reader.ReadToEnd();
        if (string.IsNullOrWhiteSpace(css))
            throw Refusal.Invalid("", "is empty; it must be a stylesheet. With curl, send one by --data-binary @site.css.");
        if (css.Contains('\0'))
        {
            throw Refusal.Invalid(
                "", "has zero bytes, as a compressed file does, or UTF-16 without a byte-order mark. Send the CSS as UTF-8.");
        }

        // Not ReplaceLineEndings: it also takes Unicode's separators, which CSS lets stand in a string.
        return new(css.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
    }

    private static bool IsOnlyStatements(string css, List<AtRule> rules) => rules.Count > 0
        || AtRuleReader.Words(css).ToArray() is [] or [{ Kind: CssTokenKind.AtKeyword }, .., { Kind: CssTokenKind.Semicolon }];

    /// <summary>What follows the address, the layer and the <c>supports()</c> of an import.</summary>
    private static string MediaOfImport(string prelude)
    {
        var depth = 0;
        foreach (var (index, token) in AtRuleReader.Words(prelude).Index())
        {
            if (index > 0 && depth == 0
                && token is not { Kind: CssTokenKind.Ident or CssTokenKind.Function, Name: "layer" or "supports" or "scope" })
            {
                return prelude[token.Start..];
            }

            depth += token.Closer is not null ? 1 : token.Kind == CssTokenKind.CloseParen ? -1 : 0;
        }

        return "";
    }

    private string[]? Take(AtRule rule, string[]? around)
    {
        switch (rule)
        {
            case { Name: "media", HasBlock: false }:
                Note(rule.Position, "This @media has no block.");
                return around;
            case { Name: "media" }:
                return Add(rule, around);
            case { Name: "import", FollowsBlock: true }:
                Note(rule.Position, "A browser ignores an @import that comes after other rules. Move it to the top of the file.");
                return around;
            case { Name: "import" }:
                Skip(rule, "The imported file is not read. Audit it by itself, or audit the bundle.");
                return Add(rule with { Prelude = MediaOfImport(rule.Prelude) }, around);
            case { Name: "container" }:
                Skip(rule, "It asks about an element, and views record only the viewport.");
                return around;
            default:
                return around;
        }
    }

    private string[]? Add(AtRule rule, string[]? around)
    {
        if (!AtRuleReader.Words(rule.Prelude).Any())
            return around;

        // A browser drops a malformed query, and keeps the others of its list. The limit on length is met long before that on number.
        List<string> own = [];
        foreach (var text in AtRuleReader.SplitList(rule.Prelude).SelectMany(query => _names.Expand(query)).Take(MediaQuery.MaxLength))
        {
            if (MediaQuery.TryParse(Counted(text), out var one, out var fault))
                own.Add(one.ToString());
            else
                Note(rule.Position, $"The query '{Faults.Echo(text)}' {fault}");
        }

        string[] inForce = around is null
            ? [.. own]
            : [.. around.SelectMany(_ => own, QueryParts.Both).Take(MediaQuery.MaxLength).Select(Counted)];
        if (inForce.Length == 0)
            return [];
        if (!MediaQuery.TryParse(string.Join(", ", inForce), out var query, out var listFault))
        {
            Note(rule.Position, $"With the rules around it, this query {listFault}");
            return [];
        }

        var key = query.ToString();
        if (!_queries.TryGetValue(key, out var entry))
            entry = _queries[key] = new(query, rule.Text, rule.Position);
        entry.Rules++;
        return _queries.Count <= MaxQueries
            ? entry.Members
            : throw Refusal.Invalid("", $"has more than {MaxQueries} different media queries. Send it in parts.");
    }

    private string Counted(string query) => (_characters += query.Length) <= MaxCharacters
        ? query
        : throw Refusal.Invalid("", $"has more than {MaxCharacters} characters of media queries, written out. Send it in parts.");

    private void Skip(AtRule rule, string reason)
    {
        var text = $"@{rule.Name} {rule.Text}";
        if (_skipped.Count < MaxQueries)
            _skipped.TryAdd(text, new(text, rule.Position.Line, rule.Position.Column, reason));
    }

    private void Note(Position position, string message)
    {
        if (_problems.Count < MaxProblems)
            _problems.Add(new(position.Line, message, position.Column));
    }
}
