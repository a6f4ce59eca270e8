using System.Globalization;
using System.Text.Json;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.MediaQueries.Values;

namespace ViewportHub.Tests;

public class QueryEvaluationTests
{
    private static readonly Snapshot Page = new() { Width = 768, Height = 432 };

    [Theory]
    [InlineData("(min-width: 768px)", true)]
    [InlineData("(width > 768px)", false)]
    [InlineData("(max-width: 767.98px)", false)]
    [InlineData("(max-width: 767.99px)", true)]
    [InlineData("(400px < width <= 48em)", true)]
    [InlineData("(48rem > width > 0)", false)]
    [InlineData("(8in = width) and (width: 576pt) and (width: 48pc) and (width: 20.32cm) and (width: 812.8Q)", true)]
    [InlineData("(width: 96ch) and (width: 96ex) and (height: 100vmin) and (width > 177vh)", true)]
    [InlineData("(min-width: -1px) and (not (max-width: -1px))", true)]
    [InlineData("(width: calc(2 * (20em + 4rem)))", true)]
    [InlineData("(width: calc(800px - 16px - 32px / 2))", true)]
    [InlineData("(width: clamp(1px, max(48em, 5px), min(900px, 100em)))", true)]
    [InlineData("(width: calc(abs(-768px) * 1em / 16px))", true)]
    [InlineData("(width < calc(1px / 0)) and (width > calc(NaN * 1px))", true)]
    [InlineData("(aspect-ratio: 16/9) and (aspect-ratio > 1.7) and (aspect-ratio < 0/0) and (orientation: landscape)", true)]
    [InlineData("(aspect-ratio < calc(3 / 2)) and (-webkit-device-pixel-ratio: calc(1.4))", true)]
    [InlineData("(resolution: 96dpi) and (resolution: 37.8dpcm) and (-webkit-max-device-pixel-ratio: 1)", true)]
    [InlineData("(-webkit-min-device-pixel-ratio: 1.5)", false)]
    [InlineData("(color) and (min-color: 8) and (color: calc(7.6)) and (grid: 0)", true)]
    [InlineData("(monochrome), (grid), (prefers-reduced-motion), (forced-colors), (scan)", false)]
    [InlineData("ONLY Screen/**/AND (MIN-W\\69 dth:1E2PX)", true)]
    [InlineData("print, tv", false)]
    [InlineData("not screen and (width < 1px)", true)]
    [InlineData("screen and not (hover)", false)]
    public void Answers_as_css_does(string query, bool expected) => Assert.Equal(expected, MediaQuery.Parse(query).Evaluate(Page));

    [Theory]
    [InlineData("(sparkle)", null)]
    [InlineData("not (sparkle)", null)]
    [InlineData("(sparkle) or (width)", true)]
    [InlineData("(sparkle) or (grid)", null)]
    [InlineData("(sparkle) and (width)", null)]
    [InlineData("not ((sparkle) and (grid))", true)]
    [InlineData("not screen and (sparkle)", null)]
    [InlineData("not print and (sparkle)", true)]
    [InlineData("(sparkle), (width)", true)]
    [InlineData("not (min-width: 768)", null)]
    [InlineData("not (width: calc(1px+2px))", null)]
    [InlineData("not (width: calc(1px + 2))", null)]
    [InlineData("not (1px < width > 2px)", null)]
    [InlineData("not (width < = 2px)", null)]
    [InlineData("not (color: 1.0)", null)]
    [InlineData("not (min--webkit-device-pixel-ratio: 2)", null)]
    public void The_unknown_follows_three_valued_logic(string query, bool? expected)
    {
        Assert.Equal(expected, MediaQuery.Parse(query).Evaluate(Page));
        Assert.Equal(expected ?? false, MediaQuery.Parse(query).Matches(Page));
    }

    [Theory]
    [InlineData("{}", "(hover) and (pointer: fine) and (prefers-color-scheme: light) and (device-width: 768px)", true)]
    [InlineData("""{ "hover": "none" }""", "(hover)", false)]
    [InlineData("""{ "hover": null }""", "not (hover)", null)]
    [InlineData("""{ "hover": 1 }""", "(hover: none)", null)]
    [InlineData("""{ "resolution": "two" }""", "(resolution)", null)]
    [InlineData("""{ "resolution": 1.1 }""", "(resolution: 105.6dpi)", true)]
    [InlineData("""{ "color-gamut": "p3" }""", "(color-gamut: srgb) and (color-gamut: p3) and (not (color-gamut: rec2020))", true)]
    [InlineData("""{ "any-pointer-coarse": 1 }""", "(any-pointer: fine) and (any-pointer: coarse)", true)]
    [InlineData("""{ "device-width": 1920, "device-height": 1200 }""", "(device-aspect-ratio: 16/10)", true)]
    [InlineData("""{ "100ch": 960 }""", "(width: 80ch)", true)]
    [InlineData("""{ "overflow-block": "paged" }""", "print", true)]
    [InlineData("""{ "overflow-block": null }""", "screen", true)]
    public void Reads_what_the_page_reported(string media, string query, bool? expected)
    {
        var snapshot = JsonSerializer.Deserialize<Snapshot>($$"""{ "width": 768, "height": 432, "media": {{media}} }""")!;
        Assert.Equal(expected, MediaQuery.Parse(query).Evaluate(snapshot));
    }

    [Fact]
    public void An_em_is_the_browsers_default_font_size() =>
        Assert.True(MediaQuery.Parse("(width: 40em)").Matches(Page with { Width = 800, FontSize = 20 }));

    [Fact]
    public void Code_may_give_a_feature_as_any_kind_of_number() =>
        Assert.True(MediaQuery.Parse("(color: 10)").Matches(Page with { Media = new Dictionary<string, object?> { ["color"] = 10 } }));

    [Fact]
    public void The_servers_culture_changes_nothing()
    {
        var before = CultureInfo.CurrentCulture;
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = culture;
        try
        {
            Assert.Equal("(width >= 767.5px)", MediaQuery.Parse("(MIN-WIDTH: 767.5px)").ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Pages_are_asked_for_everything_that_a_query_can_read()
    {
        var read = MediaFeatures.All.SelectMany(feature => feature.Reads).Concat(CssUnit.ByName.Values.SelectMany(unit => unit.Reads));
        Assert.Equal(
            read.Except([MediaKeys.Width, MediaKeys.Height, MediaKeys.FontSize]).Order(),
            MediaProbes.Table.EnumerateObject().Select(probe => probe.Name).Order());
    }
}
