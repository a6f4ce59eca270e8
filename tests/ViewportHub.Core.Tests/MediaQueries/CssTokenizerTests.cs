using ViewportHub.Core.MediaQueries.Css;

namespace ViewportHub.Tests;

public class CssTokenizerTests
{
    [Theory]
    [InlineData("a{b:c;}", "Ident:a OpenCurly Ident:b Colon Ident:c Semicolon CloseCurly")]
    [InlineData("@media[x],f(", "AtKeyword:media OpenSquare Ident:x CloseSquare Comma Function:f")]
    [InlineData("#1a # @1 @-", "Hash:1a Whitespace Delim:# Whitespace Delim:@ Number Whitespace Delim:@ Delim:-")]
    [InlineData("<!-- --> --x -", "Cdo Whitespace Cdc Whitespace Ident:--x Whitespace Delim:-")]
    [InlineData("a/* } */b/*/ never closed", "Ident:a Ident:b")]
    [InlineData("a \t\r\n\fb", "Ident:a Whitespace Ident:b")]
    [InlineData("5% 1em 1e 1e+ 1.x", "Percentage Whitespace Dimension:em Whitespace Dimension:e Whitespace Dimension:e Delim:+ "
        + "Whitespace Number Delim:. Ident:x")]
    [InlineData(@"md\:w-1\/2", "Ident:md:w-1/2")]
    [InlineData("\\31 0\\41\r\nb\\0000411", "Ident:10AbA1")]
    [InlineData(@"\1F600\0\D800\110000\", "Ident:😀\uFFFD\uFFFD\uFFFD\uFFFD")]
    [InlineData("é\0", "Ident:é\uFFFD")]
    [InlineData("\\\na", "Delim:\\ Whitespace Ident:a")]
    [InlineData("'a\"/*\\'\\\r\nb'\"open\\", "String:a\"/*'b String:open")]
    [InlineData("'a\nb", "BadString Whitespace Ident:b")]
    [InlineData(@"URL( a/*;\).png )url(open", "Url:a/*;).png Url:open")]
    [InlineData("url( 'a')", "Function:url Whitespace String:a CloseParen")]
    [InlineData("url(a b\\))c url(a\"b)url(a\\\n)url(\u0001)", "BadUrl Ident:c Whitespace BadUrl BadUrl BadUrl")]
    public void Splits_text_as_the_syntax_standard_says(string css, string tokens) => Assert.Equal(
        tokens,
        string.Join(' ', CssTokenizer.Tokenize(css).Select(token => token.Text == "" ? $"{token.Kind}" : $"{token.Kind}:{token.Text}")));

    [Theory]
    [InlineData("12", 12, true)]
    [InlineData("+12px", 12, true)]
    [InlineData("12.0", 12, false)]
    [InlineData("-.5em", -0.5, false)]
    [InlineData("1E3", 1000, false)]
    [InlineData("25e-1%", 2.5, false)]
    [InlineData("1e999", float.MaxValue, false)]
    public void Reads_numbers(string css, double value, bool isInteger)
    {
        var token = Assert.Single(CssTokenizer.Tokenize(css));
        Assert.Equal((value, isInteger), (token.Number, token.IsInteger));
    }

    [Fact]
    public void Positions_are_those_of_the_text_as_given() =>
        Assert.Equal([(0, 1), (1, 3), (7, 11)], CssTokenizer.Tokenize("a\r\n/**/\\62x").Select(token => (token.Start, token.End)));

    [Fact]
    public void Only_ascii_letters_have_a_case() => Assert.Equal("a\u212A", Assert.Single(CssTokenizer.Tokenize("A\u212A")).Name);
}
