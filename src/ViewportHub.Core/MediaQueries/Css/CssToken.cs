namespace ViewportHub.Core.MediaQueries.Css;

/// <param name="Kind">What it is.</param>
/// <param name="Start">The index of its first character in the text as it was given.</param>
/// <param name="End">The index after its last character.</param>
/// <param name="Text">Its name, content, unit or delimiter, with escapes resolved.</param>
/// <param name="Number">The value of a number, percentage or dimension.</param>
/// <param name="IsInteger">The number was written with neither a point nor an exponent.</param>
internal readonly record struct CssToken(CssTokenKind Kind, int Start, int End, string Text = "", double Number = 0, bool IsInteger = false)
{
    /// <summary><see cref="Text"/> as CSS compares keywords: only ASCII letters have a case.</summary>
    public string Name => Text.AsSpan().ContainsAnyInRange('A', 'Z')
        ? string.Concat(Text.Select(letter => char.IsAsciiLetterUpper(letter) ? char.ToLowerInvariant(letter) : letter))
        : Text;

    /// <summary>The token that ends the block which this one opens; null if it opens none.</summary>
    public CssTokenKind? Closer => Kind switch
    {
        CssTokenKind.OpenParen or CssTokenKind.Function => CssTokenKind.CloseParen,
        CssTokenKind.OpenSquare => CssTokenKind.CloseSquare,
        CssTokenKind.OpenCurly => CssTokenKind.CloseCurly,
        _ => null,
    };
}
