using System.Text;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Css;
using ViewportHub.Core.Validation;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>The distinct media queries of a CSS file, in the order of their first use, and what could not be read.</summary>
internal sealed class Stylesheet
{
    private const int MaxQueries = 2_000;
    private const int MaxProblems = 100;

    private readonly string _css;
    private readonly OrderedDictionary<string, SheetQuery> _queries = [];
    private readonly List<SheetProblem> _problems = [];
    private (int Index, int Line) _counted = (0, 1);

    private Stylesheet(string css) => _css = css;

    public IReadOnlyList<SheetQuery> Queries => _queries.Values;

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
        var stylesheet = new Stylesheet(css.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n'));
        stylesheet.Walk();
        if (!css.Contains('{') || css.AsSpan().TrimStart().StartsWith('<'))
            stylesheet.Note(1, "This does not look like CSS. With curl, send a file by --data-binary @site.css.");
        return stylesheet;
    }

    private void Walk()
    {
        // For each open block, what closes it and the queries in force within it; none at the top.
        Stack<(CssTokenKind Closer, IReadOnlyList<string>? Queries)> open = [];
        using var tokens = CssTokenizer.Tokenize(_css).GetEnumerator();
        while (tokens.MoveNext())
        {
            var around = open.TryPeek(out var block) ? block.Queries : null;
            if (tokens.Current is { Kind: CssTokenKind.AtKeyword, Name: "media" }
                && (open.Count == 0 || block.Closer == CssTokenKind.CloseCurly))
            {
                around = ReadRule(tokens, around);
            }

            if (tokens.Current.Closer is { } closer)
                open.Push((closer, around));
            else if (open.Count > 0 && tokens.Current.Kind == block.Closer)
                open.Pop();
        }

        if (open.Count > 0)
            Note(LineOf(_css.Length), "The file ends inside a bracket or block. It may have been cut short.");
    }

    /// <summary>Reads from <c>@media</c> up to the token that ends its queries, and gives those in force in its block.</summary>
    private IReadOnlyList<string>? ReadRule(IEnumerator<CssToken> tokens, IReadOnlyList<string>? around)
    {
        var line = LineOf(tokens.Current.Start);
        var (texts, start, depth) = (new List<string>(), tokens.Current.End, 0);
        while (tokens.MoveNext() && tokens.Current is { Kind: not (CssTokenKind.Semicolon or CssTokenKind.CloseCurly) } token)
        {
            if (token.Kind == CssTokenKind.OpenCurly || (token.Kind == CssTokenKind.Comma && depth == 0))
            {
                texts.Add(_css[start..token.Start].Trim());
                start = token.End;
            }

            if (token.Kind == CssTokenKind.OpenCurly)
                return texts is [""] ? around : Add(texts, around, line);
            depth += token.Closer is not null ? 1 : token.Kind is CssTokenKind.CloseParen or CssTokenKind.CloseSquare ? -1 : 0;
        }

        Note(line, "This @media has no block.");
        return around;
    }

    private List<string> Add(List<string> texts, IReadOnlyList<string>? around, int line)
    {
        // A browser drops a malformed query, and keeps the others of its list.
        List<string> own = [];
        foreach (var text in texts)
        {
            if (MediaQuery.TryParse(text, out var one, out var fault))
                own.Add(one.ToString());
            else
                Note(line, $"The query '{Faults.Echo(text)}' {fault}");
        }

        // The limit on a query's length is met long before this one.
        List<string> inForce = around is null ? own : [.. around.SelectMany(_ => own, NestedQuery.Join).Take(MediaQuery.MaxLength)];
        if (inForce.Count == 0)
            return [];
        if (!MediaQuery.TryParse(string.Join(", ", inForce), out var query, out var listFault))
        {
            Note(line, $"With the rules around it, this query {listFault}");
            return [];
        }

        var key = query.ToString();
        _queries.TryAdd(key, new(query, string.Join(", ", texts.Select(text => text.ReplaceLineEndings(" "))), line));
        _queries[key].Rules++;
        return _queries.Count <= MaxQueries
            ? inForce
            : throw Refusal.Invalid("", $"has more than {MaxQueries} different media queries. Send it in parts.");
    }

    private void Note(int line, string message)
    {
        if (_problems.Count < MaxProblems)
            _problems.Add(new(line, message));
    }

    private int LineOf(int index)
    {
        _counted = (index, _counted.Line + _css.AsSpan(_counted.Index..index).Count('\n'));
        return _counted.Line;
    }
}
