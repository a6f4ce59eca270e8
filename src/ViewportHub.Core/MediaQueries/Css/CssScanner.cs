using System.Globalization;
using System.Text;

namespace ViewportHub.Core.MediaQueries.Css;

/// <summary>
/// The characters of CSS. It cleans the input as it reads, rather than beforehand, so that positions stay those of the source.
/// </summary>
internal sealed class CssScanner(string text)
{
    public const char EndOfText = '\0';

    private const int MaxEscapeDigits = 6;

    public int Position { get; private set; }

    /// <summary>The character this far ahead.</summary>
    public char this[int offset] => Position + offset >= text.Length ? EndOfText : text[Position + offset] switch
    {
        '\0' => '\uFFFD',
        '\r' or '\f' => '\n',
        var character => character,
    };

    public static bool IsSpace(char character) => character is ' ' or '\t' or '\n';

    public static bool IsNamePart(char character) => IsNameStart(character) || char.IsAsciiDigit(character) || character == '-';

    public bool StartsEscape(int offset = 0) => this[offset] == '\\' && this[offset + 1] != '\n';

    public bool StartsIdent(int offset = 0) => this[offset] == '-'
        ? IsNameStart(this[offset + 1]) || this[offset + 1] == '-' || StartsEscape(offset + 1)
        : IsNameStart(this[offset]) || StartsEscape(offset);

    public bool StartsNumber()
    {
        var offset = this[0] is '+' or '-' ? 1 : 0;
        return char.IsAsciiDigit(this[this[offset] == '.' ? offset + 1 : offset]);
    }

    public bool Skip(string expected)
    {
        var isThere = text.AsSpan(Position).StartsWith(expected, StringComparison.Ordinal);
        Position += isThere ? expected.Length : 0;
        return isThere;
    }

    public char Take()
    {
        var character = this[0];
        if (character != EndOfText && !Skip("\r\n"))
            Position++;
        return character;
    }

    public void SkipSpaces()
    {
        while (IsSpace(this[0]))
            Position++;
    }

    public void SkipComments()
    {
        while (Skip("/*"))
            Position = text.IndexOf("*/", Position, StringComparison.Ordinal) is >= 0 and var end ? end + 2 : text.Length;
    }

    public string TakeName()
    {
        var name = new StringBuilder();
        while (IsNamePart(this[0]) || StartsEscape())
            TakeInto(name);
        return name.ToString();
    }

    /// <summary>Takes one character, or the escape that starts here.</summary>
    public void TakeInto(StringBuilder target)
    {
        if (!Skip("\\"))
            target.Append(Take());
        else if (char.IsAsciiHexDigit(this[0]))
            target.Append(TakeCodePoint().ToString());
        else
            target.Append(this[0] == EndOfText ? '\uFFFD' : Take());
    }

    public (double Value, bool IsInteger) TakeNumber()
    {
        var start = Position;
        SkipDigits(after: this[0] is '+' or '-' ? 1 : 0);
        var integerEnd = Position;
        if (this[0] == '.')
            SkipDigits(after: 1, required: true);
        if (this[0] is 'e' or 'E')
            SkipDigits(after: this[1] is '+' or '-' ? 2 : 1, required: true);

        var value = double.Parse(text.AsSpan(start..Position), NumberStyles.Float, CultureInfo.InvariantCulture);
        return (Math.Clamp(value, float.MinValue, float.MaxValue), Position == integerEnd);
    }

    private static bool IsNameStart(char character) => char.IsAsciiLetter(character) || character is '_' or >= '\u0080';

    private void SkipDigits(int after, bool required = false)
    {
        if (required && !char.IsAsciiDigit(this[after]))
            return;
        Position += after;
        while (char.IsAsciiDigit(this[0]))
            Position++;
    }

    private Rune TakeCodePoint()
    {
        var start = Position;
        while (Position - start < MaxEscapeDigits && char.IsAsciiHexDigit(this[0]))
            Position++;
        var value = int.Parse(text.AsSpan(start..Position), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture);
        if (IsSpace(this[0]))
            Take();
        return value != 0 && Rune.TryCreate(value, out var rune) ? rune : Rune.ReplacementChar;
    }
}
