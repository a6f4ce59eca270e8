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
                "3 1 max-width-767px 1 0.2 False ",
                "4 2 min-width-768px 2 0.4 False ",
                "6 1 screen-and-min-width-48.125em 1 0.2 False (width >= 768px)",
                "7 1 min-width-3000px 0 0 True ",
                "8 1 print 0 0 False ",
            ],
            audit.Rows("line rules id matching share unused nearDuplicateOf")[..5]);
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

    [Fact]
    public void A_line_separator_does_not_end_a_string() => Assert.Single(Read(".a{content:'\u2028'}@media (hover){}").Queries);

    [Fact]
    public void Depth_and_number_have_limits()
    {
        Assert.Contains(
            Read(string.Concat(Enumerable.Repeat("@media (hover),(color){", 50_000))).Problems,
            problem => problem.Message.Contains("at most 2048"));
        var many = string.Concat(Enumerable.Range(0, 2001).Select(width => $"@media (width:{width}px){{}}"));
        Assert.Contains("more than 2000", Assert.Throws<Refusal>(() => Read(many)).Message);
    }

    private static Stylesheet Read(string css) => Stylesheet.Read(Encoding.UTF8.GetBytes(css));

    private static Task<Answer> PostAsync(AnalyticsApp app, byte[] css) =>
        app.Api.SendAsync(HttpMethod.Post, "/api/reports/audit", new ByteArrayContent(css));
}
