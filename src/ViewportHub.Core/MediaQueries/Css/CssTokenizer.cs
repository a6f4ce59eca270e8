using System.Text;

namespace ViewportHub.Core.MediaQueries.Css;

/// <summary>Splits any text into the tokens of CSS Syntax Level 3. It never fails, and takes linear time.</summary>
internal sealed class CssTokenizer
{
    private readonly CssScanner _input;
    private int _start;

    private CssTokenizer(string css) => _input = new(css);

    public static IEnumerable<CssToken> Tokenize(string css)
    {
        var tokenizer = new CssTokenizer(css);
        while (tokenizer.Next() is { } token)
            yield return token;
    }

    private CssToken? Next()
    {
        _input.SkipComments();
        _start = _input.Position;
        if (_input[0] == CssScanner.EndOfText)
            return null;
        if (_input.StartsNumber())
            return Numeric();
        if (_input.Skip("-->"))
            return Token(CssTokenKind.Cdc);
        if (_input.Skip("<!--"))
            return Token(CssTokenKind.Cdo);
        if (_input.StartsIdent())
            return IdentLike();

        return _input.Take() switch
        {
            var space when CssScanner.IsSpace(space) => Whitespace(),
            ('"' or '\'') and var quote => Quoted(quote),
            '#' when CssScanner.IsNamePart(_input[0]) || _input.StartsEscape() => Token(CssTokenKind.Hash, _input.TakeName()),
            '@' when _input.StartsIdent() => Token(CssTokenKind.AtKeyword, _input.TakeName()),
            ':' => Token(CssTokenKind.Colon),
            ';' => Token(CssTokenKind.Semicolon),
            ',' => Token(CssTokenKind.Comma),
            '[' => Token(CssTokenKind.OpenSquare),
            ']' => Token(CssTokenKind.CloseSquare),
            '(' => Token(CssTokenKind.OpenParen),
            ')' => Token(CssTokenKind.CloseParen),
            '{' => Token(CssTokenKind.OpenCurly),
            '}' => Token(CssTokenKind.CloseCurly),
            var other => Token(CssTokenKind.Delim, other.ToString()),
        };
    }

    private CssToken Token(CssTokenKind kind, string text = "") => new(kind, _start, _input.Position, text);

    private CssToken Whitespace()
    {
        _input.SkipSpaces();
        return Token(CssTokenKind.Whitespace);
    }

    private CssToken Numeric()
    {
        var (value, isInteger) = _input.TakeNumber();
        var token = _input.StartsIdent() ? Token(CssTokenKind.Dimension, _input.TakeName())
            : Token(_input.Skip("%") ? CssTokenKind.Percentage : CssTokenKind.Number);
        return token with { Number = value, IsInteger = isInteger };
    }

    private CssToken IdentLike()
    {
        var name = _input.TakeName();
        if (!_input.Skip("("))
            return Token(CssTokenKind.Ident, name);
        if (!Ascii.EqualsIgnoreCase(name, "url"))
            return Token(CssTokenKind.Function, name);

        var ahead = 0;
        while (CssScanner.IsSpace(_input[ahead]))
            ahead++;
        return _input[ahead] is '"' or '\'' ? Token(CssTokenKind.Function, name) : Url();
    }

    private CssToken Quoted(char quote)
    {
        var content = new StringBuilder();
        while (_input[0] != quote && _input[0] != CssScanner.EndOfText)
        {
            if (_input[0] == '\n')
                return Token(CssTokenKind.BadString);

            // A backslash joins two lines, and means nothing at the end of the text.
            if (_input[1] is '\n' or CssScanner.EndOfText && _input.Skip("\\"))
                _input.Take();
            else
                _input.TakeInto(content);
        }

        _input.Take();
        return Token(CssTokenKind.String, content.ToString());
    }

    private CssToken Url()
    {
        var address = new StringBuilder();
        _input.SkipSpaces();
        while (_input.StartsEscape() || _input[0] is > ' ' and not ('"' or '\'' or '(' or ')' or '\\' or '\u007F'))
            _input.TakeInto(address);
        _input.SkipSpaces();

        var isSound = true;
        for (; _input[0] is not (')' or CssScanner.EndOfText); isSound = false)
            _input.TakeInto(address);
        _input.Take();
        return isSound ? Token(CssTokenKind.Url, address.ToString()) : Token(CssTokenKind.BadUrl);
    }
}
