using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Tests;

public class QueryParsingTests
{
    [Theory]
    [InlineData("", 1, "a query should follow")]
    [InlineData("screen,,print", 8, "a query should stand in place of ','")]
    [InlineData("screen,", 8, "a query should follow")]
    [InlineData("(min-width: 768px", 1, "this '(' is never closed")]
    [InlineData("(width > calc(1px", 14, "this '(' is never closed")]
    [InlineData("(hover))", 8, "this ')' closes nothing")]
    [InlineData("(min-width: )", 12, "a value is missing")]
    [InlineData("(width >=)", 10, "a value is missing")]
    [InlineData("min-width: 768px", 10, "'and' or a comma should stand in place of ':'")]
    [InlineData("@media screen", 1, "in place of '@media'")]
    [InlineData("screen and", 11, "a test in brackets")]
    [InlineData("screen and(hover)", 8, "in place of 'and('")]
    [InlineData("screen and (hover) or (color)", 20, "takes brackets")]
    [InlineData("(grid) or (hover) and (color)", 19, "takes brackets")]
    [InlineData("not (grid) and (color)", 12, "put 'not' and its test in brackets")]
    [InlineData("(grid) and not (color)", 12, "in place of 'not'")]
    [InlineData("only (hover)", 6, "a media type")]
    [InlineData("not layer", 5, "a media type")]
    [InlineData("(a: 'b\n')", 5, "is broken")]
    public void A_malformed_query_is_refused_with_its_position(string query, int position, string reason)
    {
        Assert.False(MediaQuery.TryParse(query, out _, out var fault));
        Assert.StartsWith($"is malformed at position {position}: ", fault);
        Assert.Contains(reason, fault);
    }

    [Fact]
    public void Length_is_limited()
    {
        Assert.True(MediaQuery.TryParse("screen".PadRight(MediaQuery.MaxLength), out _, out _));
        Assert.False(MediaQuery.TryParse("screen".PadRight(MediaQuery.MaxLength + 1), out _, out var fault));
        Assert.Equal("must be at most 2048 characters long.", fault);
    }

    [Fact]
    public void Depth_is_limited()
    {
        static string Nested(int depth) => $"{new string('(', depth)}hover{new string(')', depth)}";

        Assert.Equal("(hover)", MediaQuery.Parse(Nested(MediaQuery.MaxDepth)).ToString());
        Assert.False(MediaQuery.TryParse(Nested(MediaQuery.MaxDepth + 1), out _, out var fault));
        Assert.Equal("is malformed at position 33: brackets may be nested at most 32 deep.", fault);
    }

    [Theory]
    [InlineData("(hover) or (min-widht: 5px)", "'min-widht' is not a known media feature")]
    [InlineData("(1px < sparkle < 2px)", "'sparkle' is not a known media feature")]
    [InlineData("(min-width: 768)", "'width' takes a length")]
    [InlineData("(width > 2lh)", "'width' takes a length")]
    [InlineData("(prefers-color-scheme: sepia)", "takes one of light, dark")]
    [InlineData("(min-width > 5px)", "'min-width' must be followed by a colon")]
    [InlineData("(min-width 768px)", "(min-width 768px) counts as unknown")]
    [InlineData("not(hover)", "makes a function")]
    [InlineData("handheld, handheld", "The media type 'handheld' never matches")]
    [InlineData("(a\nb)", "(a\uFFFDb)")]
    [InlineData("(aspect-ratio > calc(3 / 2))", "round the computed number")]
    public void What_is_probably_a_mistake_gives_a_warning_that_names_it(string query, string warning) =>
        Assert.Contains(warning, Assert.Single(MediaQuery.Parse(query).Warnings));

    [Fact]
    public void Warnings_are_limited() => Assert.Equal(
        MediaQuery.MaxWarnings,
        MediaQuery.Parse(string.Join(',', Enumerable.Range(0, 50).Select(index => $"(f{index})"))).Warnings.Count);

    [Theory]
    [InlineData("ONLY  screen/**/AND (MIN-WIDTH:+768.0PX)", "screen and (width >= 768px)")]
    [InlineData("all and (((768px<=width)))", "(width >= 768px)")]
    [InlineData("(0<width<40em) and (hover)", "(width > 0px) and (width < 40em) and (hover)")]
    [InlineData("not all and (max-aspect-ratio:2)", "not all and (aspect-ratio <= 2 / 1)")]
    [InlineData("print and ((grid) or (not (color))),(Odd  one)", "print and ((grid) or (not (color))), (Odd  one)")]
    [InlineData("(width=-webkit-calc((1px + 2em)*2))", "(width: calc((1px + 2em) * 2))")]
    public void Has_one_spelling(string query, string normalised) => Assert.Equal(normalised, MediaQuery.Parse(query).ToString());

    [Fact]
    public void Tells_what_it_reads() => Assert.Equal(
        ["fontSize", "height", "hover", "resolution", "width"],
        MediaQuery.Parse("(width > calc(1em + 5vh)), (hover) and (-webkit-min-device-pixel-ratio: 2), (sparkle)").Reads.Order());

    [Fact]
    public void Tells_its_width_edges() => Assert.Equal(
        [(Relation.AtLeast, 800), (Relation.Below, 1024), (Relation.AtMost, 300)],
        MediaQuery.Parse("(40em <= width < 1024px) and (min-height: 5px), not (max-width: 300px), (width > 9vh)").WidthEdges(fontSize: 20));
}
