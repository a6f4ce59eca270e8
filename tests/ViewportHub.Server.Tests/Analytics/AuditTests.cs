using System.Text;
using System.Text.Json;
using ViewportHub.Analytics.Stylesheets;
using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.Tests;

public sealed class AuditTests
{
    private const string Sheet = """
        /* Größe: @media (min-width: 1px) {} */
        .a::after { content: "@media (min-width: 2px) {"; background: url(data:,@media{) }
        @media (max-width: 767px) { .a { top: 0 } }
        @MEDIA(MIN-WIDTH:768px){.b{top:0}}
        @media (width >= 768px) { .c { top: 0 } }
        @media screen and (min-width: 48.125em) { .d { top: 0 } }
        @layer base { .e { @media (min-width: 3000px) { top: 0 } } }
        @media print { .f { top: 0 } }
        @media (max-width: 991.98px) {} @media (min-width: 992px) {}
        @media (max-width: 1200px) {} @media (min-width: 1200px) {}
        """;

    [Fact]
    public async Task Each_query_gets_its_views_and_its_flags_and_can_become_a_boundary()
    {
        await using var app = await AnalyticsApp.StartAsync();
        foreach (var width in new[] { 390, 767.2, 767.6, 768, 1200 })
            await app.App.OpenPageAsync(width);
        await app.FlushAsync();

        var audit = (await PostAsync(app, Encoding.UTF8.GetBytes(Sheet))).Expect(200).Json;

        Assert.Equal(
            [
                "3 1 max-width-767px 1 0.2 used False ",
                "4 2 min-width-768px 2 0.4 used False ",
                "6 1 screen-and-min-width-48.125em 1 0.2 used False (width >= 768px)",
                "7 1 min-width-3000px 0 0 too-few-views False ",
                "8 1 print 0 0 not-judged False ",
            ],
            audit.Rows("line rules id matching share verdict unused nearDuplicateOf")[..5]);
        Assert.Equal(["(width <= 767px) (width >= 768px) 2"], audit.Rows("ends begins views", "gaps"));
        Assert.Equal(["(width <= 1200px) (width >= 1200px) 1"], audit.Rows("ends begins views", "overlaps"));
        Assert.Empty(audit.Rows("line", "problems"));

        var chosen = audit.GetProperty("rows").EnumerateArray().Select(row => new { id = row.Fields("id"), query = row.Fields("query") });
        (await app.Api.PutAsync("/api/boundaries", JsonSerializer.Serialize(chosen))).Expect(200);
        Assert.Contains("min-width-1200px", (await app.Api.GetAsync("/api/boundaries")).Ids);
    }

    [Fact]
    public async Task A_file_as_people_save_it_gives_the_clean_files_result()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var clean = (await PostAsync(app, Encoding.UTF8.GetBytes(Sheet))).Expect(200).Text;

        foreach (var encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32, Encoding.Latin1 })
        {
            foreach (var lineEnd in new[] { "\r\n", "\r" })
            {
                Assert.Equal(
                    clean,
                    (await PostAsync(app, [.. encoding.GetPreamble(), .. encoding.GetBytes(Sheet.ReplaceLineEndings(lineEnd))])).Text);
            }
        }

        Assert.Contains("byte-order mark", (await PostAsync(app, Encoding.Unicode.GetBytes(Sheet))).Expect(400).Detail);
        Assert.Contains("is empty", (await PostAsync(app, [])).Expect(400).Detail);
    }

    [Theory]
    [InlineData("@media screen{.a{@media (hover){top:0}}}", "screen and (hover)")]
    [InlineData(
        "@media (hover),print{@supports (top:0){@media (color) or (grid){}}}",
        "(hover) and ((color) or (grid)), print and ((color) or (grid))")]
    [InlineData("@media not all and (min-width:640px){@media (hover){}}", "(not (width >= 640px)) and (hover)")]
    [InlineData("@media not print{@media not (hover){}}", "screen and not (hover)")]
    [InlineData("@media print{@media screen{}}", "not all")]
    [InlineData("@media (hover){@media{@media all{}}}@media (color){}", "(color)")]
    public void A_nested_query_includes_those_around_it(string css, string last) =>
        Assert.Equal(last, Read(css).Queries[^1].Query.ToString());

    [Fact]
    public void What_a_browser_would_drop_is_noted_and_the_rest_is_read()
    {
        var sheet = Read("@media and, (hover) {}\n@media (color);\n@media (grid) { .a { top: 0 }");

        Assert.Equal(["(hover)", "(grid)"], sheet.Queries.Select(entry => entry.Query.ToString()));
        Assert.Equal([1, 2, 3], sheet.Problems.Select(problem => problem.Line));
    }

    [Theory]
    [InlineData("@custom-media --tablet (min-width: 48em); @media (--tablet) {}", "(width >= 48em)")]
    [InlineData("@media ( --a ) {} @custom-media --a (hover); @custom-media --a(color),print;", "(color), print")]
    [InlineData("@custom-media --a (hover), (color); @media screen and (--a) and (grid) {}", "screen and ((hover) or (color)) and (grid)")]
    [InlineData("@custom-media --a screen and (hover); @custom-media --b not (--a); @media (--b) {}", "not (hover)")]
    [InlineData("@custom-media --a print; @media (--a) and (color) {}", "(overflow-block: paged) and (color)")]
    [InlineData("@custom-media --on true; @custom-media --off false; @media (--on), (--off) {}", "all, not all")]
    [InlineData("@custom-media --a (hover); @media (--A) {}", "(--A)")]
    [InlineData("@custom-media --a (--b); @custom-media --b (--a); @media (--a) {}", "(--a)")]
    [InlineData("@import 'wide.css' (min-width: 60em);", "(width >= 60em)")]
    [InlineData("@import url( 'a;b.css' ) layer(x) supports((top: 0) or (left: 0)) print, (hover)", "print, (hover)")]
    [InlineData("@import url(a.css) layer screen;", "screen")]
    public void Names_are_resolved_and_an_import_has_a_query_too(string css, string query)
    {
        Assert.Equal(query, Assert.Single(Read(css).Queries).Query.ToString());
        Assert.Empty(Read(css).Problems);
    }

    [Theory]
    [InlineData(".a { top: 0 } @import 'late.css' (min-width: 123px);")]
    [InlineData("@layer base { @import 'inner.css' (min-width: 123px); }")]
    public void An_import_that_a_browser_ignores_is_a_problem_and_has_no_query(string css)
    {
        Assert.Contains("ignores", Assert.Single(Read(css).Problems).Message);
        Assert.Empty(Read(css).Queries);
    }

    [Fact]
    public async Task What_views_cannot_judge_is_named_and_each_finding_has_its_place()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var css = "@import\"a.css\";.a{top:0}@container card (width>30em){@media(MIN-WIDTH:48em),print{}}"
            + "\n @media (hover)\n   and (color){}";

        var audit = (await PostAsync(app, Encoding.UTF8.GetBytes(css + "@media or{}"))).Expect(200).Json;

        Assert.Equal(["1 54 (MIN-WIDTH:48em),print", "2 2 (hover) and (color)"], audit.Rows("line column text"));
        Assert.Equal(["1 1 @import \"a.css\"", "1 25 @container card (width>30em)"], audit.Rows("line column text", "notJudged"));
        Assert.Equal(["3 17"], audit.Rows("line column", "problems"));
    }

    [Theory]
    [InlineData("@import 'a.css';\n@import url(b.css);")]
    [InlineData("@charset 'utf-8'; @layer base, theme;")]
    [InlineData("/* Nothing yet. */")]
    public void A_file_with_no_block_can_be_CSS(string css) => Assert.Empty(Read(css).Problems);

    [Theory]
    [InlineData("(min-width: 300em)", "unused", null)]
    [InlineData("(hover: none) and (min-width: 300em)", "unused", null)]
    [InlineData("print, screen and (min-width: 300em)", "unused", "Keep the rules")]
    [InlineData("not screen and (max-width: 300em)", "unused", "Keep the rules")]
    [InlineData("print and (forced-colors), (min-width: 300em)", "unused", "Keep the rules")]
    [InlineData("not screen", "not-judged", "not for screens")]
    [InlineData("speech, print and (color)", "not-judged", "not for screens")]
    [InlineData("(--tablet)", "not-judged", "@custom-media")]
    [InlineData("(-ms-high-contrast: active)", "not-judged", "does not know")]
    [InlineData("(min-width: $tablet)", "not-judged", "does not know")]
    [InlineData("(scripting: none)", "not-judged", "no script")]
    [InlineData("not (scripting)", "not-judged", "no script")]
    [InlineData("(update: none)", "not-judged", "paper")]
    [InlineData("(display-mode: fullscreen)", "not-judged", "full screen")]
    [InlineData("(forced-colors: active)", "not-judged", "accessibility")]
    [InlineData("(min-width: 300em), (prefers-contrast: more)", "not-judged", "accessibility")]
    [InlineData("(any-pointer: none)", "not-judged", "accessibility")]
    public void Only_what_views_can_show_is_called_unused(string query, string verdict, string? note)
    {
        var entry = Read($"@media {query} {{}}").Queries[0];

        var judged = QueryVerdict.Judge(entry, matched: 0, views: 100_000);

        Assert.Equal((verdict, note is null), (judged.Verdict, judged.Note is null));
        Assert.Contains(note ?? "", judged.Note ?? "");
        Assert.Equal("used", QueryVerdict.Judge(entry, matched: 1, views: 100_000).Verdict);
    }

    [Theory]
    [InlineData("(max-width: 768px) and (orientation: portrait) | (min-width: 768px) and (orientation: landscape)")]
    [InlineData("(max-width: 767px) and (orientation: portrait) | (min-width: 768px) and (orientation: landscape)")]
    [InlineData("(min-width: 1366px) and (max-width: 1366px)")]
    [InlineData("(min-width: 1366px) and (max-width: 1366px) | (min-width: 1366px)")]
    [InlineData("print and (max-width: 768px) | screen and (min-width: 768px)")]
    [InlineData("(max-width: 768px) and (max-height: 499px) | (min-width: 768px) and (min-height: 500px)")]
    [InlineData("(max-width: 768px), (max-width: 900px) | (min-width: 768px)")]
    [InlineData("not all and (min-width: 768px) | (min-width: 768px)")]
    [InlineData("not all and (max-width: 768px) | (min-width: 769px)")]
    [InlineData("(width < 768px) | (width: 768px) | (width > 768px)")]
    [InlineData("not all and (min-width: 768px) | (min-width: 769px)", "gap (width < 768px) (width >= 769px)")]
    [InlineData("(width<768px) | (width>=769px)", "gap (width < 768px) (width >= 769px)")]
    [InlineData("not (width >= 48em) | not (width <= 768px)", "gap (width < 48em) (width > 768px)")]
    [InlineData("(width <= 768px) and (hover) | (width >= 768px) and (resolution > 2x)", "overlap (width <= 768px) (width >= 768px)")]
    public void Gaps_and_overlaps_are_those_of_whole_queries(string queries, params string[] expected)
    {
        var finder = new SeamFinder(Read(string.Concat(queries.Split('|').Select(query => $"@media {query} {{}}"))).Queries);

        Assert.Equal(expected, finder.Seams.Select(seam => $"{(seam.IsGap ? "gap" : "overlap")} {seam.Ends} {seam.Begins}"));
    }

    [Fact]
    public async Task A_query_that_phones_match_once_they_are_turned_is_used()
    {
        await using var app = await AnalyticsApp.StartAsync();
        for (var phone = 0; phone < 8; phone++)
        {
            var page = await app.App.ConnectAsync();
            await page.ReportAsync(new { width = 390, height = 664 });
            await page.ReportAsync(new { width = 844, height = 340 });
            await page.ReportAsync(new { width = 390, height = 664 });
        }

        await app.FlushAsync();
        var css = "@media (orientation: landscape) and (max-height: 500px) {}"u8.ToArray();

        Assert.Equal(["0 8 used"], (await PostAsync(app, css)).Expect(200).Json.Rows("matching everMatching verdict"));
    }

    [Fact]
    public async Task A_gap_counts_only_the_views_that_meet_the_other_conditions()
    {
        await using var app = await AnalyticsApp.StartAsync();
        foreach (var (width, height) in new[] { (767.5, 1000), (767.5, 1100), (767.5, 400), (767.5, 600), (700, 1000) })
            await (await app.App.ConnectAsync()).ReportAsync(new { width, height });
        await app.FlushAsync();
        var css = """
            @media (max-width: 767px) and (orientation: portrait) {}
            @media (max-width: 767px) and (max-height: 500px) {}
            @media (min-width: 768px) {}
            """;

        var audit = (await PostAsync(app, Encoding.UTF8.GetBytes(css))).Expect(200).Json;

        Assert.Equal(["3 (width <= 767px) and (orientation: portrait)"], audit.Rows("views endingQuery", "gaps"));
    }

    [Fact]
    public void A_line_separator_does_not_end_a_string() => Assert.Single(Read(".a{content:'\u2028'}@media (hover){}").Queries);

    [Fact]
    public void Depth_and_number_have_limits()
    {
        Assert.Contains(
            Read(string.Concat(Enumerable.Repeat("@media (hover),(color){", 50_000))).Problems,
            problem => problem.Message.Contains("at most 2048"));
        var doubling = Enumerable.Range(0, 5_000).Select(name => $"@custom-media --n{name} (--n{name + 1}) and (--n{name + 1});");
        Assert.Single(Read($"{string.Concat(doubling)} @media (--n0) {{}}").Queries);
        var repeated = $"@custom-media --a ({new string('a', 2_000)});{string.Concat(Enumerable.Repeat("@media (--a){}", 2_500))}";
        Assert.Contains("more than 4000000 characters", Assert.Throws<Refusal>(() => Read(repeated)).Message);
        var crowded = Enumerable.Range(0, 2000).Select(height => $"@media (width {"<>"[height % 2]}= 768px) and (height: {height}px) {{}}");
        Assert.False(new SeamFinder(Read(string.Concat(crowded)).Queries).IsComplete);
        var many = string.Concat(Enumerable.Range(0, 2001).Select(width => $"@media (width:{width}px){{}}"));
        Assert.Contains("more than 2000", Assert.Throws<Refusal>(() => Read(many)).Message);
    }

    private static Stylesheet Read(string css) => Stylesheet.Read(Encoding.UTF8.GetBytes(css));

    private static Task<Answer> PostAsync(AnalyticsApp app, byte[] css) =>
        app.Api.SendAsync(HttpMethod.Post, "/api/reports/audit", new ByteArrayContent(css));
}
