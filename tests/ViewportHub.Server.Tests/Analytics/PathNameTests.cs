using ViewportHub.Analytics.Views;
using ViewportHub.Core.Snapshots;
using ViewportHub.Sqlite.Database;

namespace ViewportHub.Tests;

public sealed class PathNameTests
{
    private const string ByPath = "scroll?by=path";

    private static readonly string Russian = new('я', 66);

    [Theory]
    [InlineData("/caf%c3%a9", "/café")]
    [InlineData("/%7euser/%5b1%5d", "/~user/[1]")]
    [InlineData("/%F0%9F%98%80?q=%E6%97%A5#/%D7%90", "/😀?q=日#/א")]
    [InlineData("/a%2fb%3F%23%2541%2A%5C c", "/a%2Fb%3F%23%2541%2A%5C%20c")]
    [InlineData("/%00%0A%C2%85%E2%80%AE%E2%81%A6%E2%80%8B%C2%A0%E2%80%A8", "/%00%0A%C2%85%E2%80%AE%E2%81%A6%E2%80%8B%C2%A0%E2%80%A8")]
    [InlineData("/a\u202Eb\u3164\uFF0F", "/a%E2%80%AEb%E3%85%A4%EF%BC%8F")]
    [InlineData("/caf%E9%C3%A9%C0%AF%ED%A0%80/100%", "/caf%E9é%C0%AF%ED%A0%80/100%")]
    public void A_path_is_named_as_an_address_bar_shows_it(string path, string name)
    {
        Assert.Equal(name, PathName.Of(path));
        Assert.Equal(PathSpelling.Normalize(path), PathSpelling.Normalize(name));
    }

    [Theory]
    [InlineData("я")]
    [InlineData("😀")]
    [InlineData("%20")]
    [InlineData("%E2%80%AE")]
    public void A_long_path_is_cut_between_characters_and_stays_apart_from_others(string character)
    {
        foreach (var start in Enumerable.Range(1, 9).Select(length => "/".PadRight(length, 'x')))
        {
            var path = start + string.Concat(Enumerable.Repeat(character, 300));
            var name = PathName.Of($"{path}1");

            Assert.Matches($"^{start}({character})+…[0-9a-f]{{8}}$", name);
            Assert.InRange(name.Length, 240, PathName.MaxLength);
            Assert.NotEqual(name, PathName.Of($"{path}2"));
            Assert.Equal(name, PathName.OfStored(name));
        }
    }

    [Fact]
    public async Task Each_address_is_one_row_that_a_filter_finds_in_any_spelling()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.App.ConnectAsync();
        var (tooLong, odd) = ($"/{new string('x', 300)}", "/#/find?all");
        foreach (var fullPath in new[] { "/café", $"/{Russian}а", "/caf%c3%a9", $"/{Russian}б", "/?p=1", "/caf%C3%A9", odd, tooLong })
            await page.ReportAsync(new { width = 400, height = 700, fullPath });

        var rows = await app.RowsAsync(ByPath, "name views");

        Assert.Equal(["/café 3", $"{odd} 1", "/?p=1 1", $"/{Russian}а 1", $"/{Russian}б 1"], rows.Where(row => !row.Contains("/xx")));
        Assert.Contains("\"/café\",,3,", (await app.Api.GetAsync($"/api/reports/{ByPath}&format=csv")).Text);
        foreach (var row in rows)
            Assert.Equal([row], await FindAsync(app, row.Split(' ')[0]));
        Assert.Equal(["/café 3"], await FindAsync(app, "/caf%c3%a9"));
        Assert.Equal(["/café 3"], await FindAsync(app, "/*é"));
        Assert.Equal([$"/{Russian}б 1"], await FindAsync(app, $"/{Uri.EscapeDataString($"{Russian}б")}"));
        Assert.Single(await FindAsync(app, tooLong));
    }

    [Fact]
    public async Task Rows_of_the_first_release_show_well_and_add_up_with_new_ones()
    {
        await using var app = await AnalyticsApp.StartAsync();
        using var database = app.OpenDatabase();
        var encoded = Uri.EscapeDataString(Russian);
        string[] stored = ["/caf%C3%A9", "/caf%c3%a9", $"/{encoded}"[..256], $"/a/{encoded}"[..256], $"/ab/{encoded}"[..256]];
        foreach (var term in stored.Select(text => new Term(TermKind.Path, text)))
        {
            database.Execute("INSERT INTO terms VALUES ('default', 1, $1, 739684, $2)", term.Id, term.Text);
            database.Execute(
                """
                INSERT INTO views (site, key, day, path, width, height, font_size, media, visible_ms, engaged_ms, depth, boundaries)
                VALUES ('default', $1, 739684, $1, 400, 700, 16, 0, 0, 0, 50, x'')
                """,
                term.Id);
        }

        await app.JoinAsync("key", new { width = 400, height = 700, path = "/café" });

        string[] rows = ["/café 3", $"/a/{Russian[..42]}… 1", $"/ab/{Russian[..42]}… 1", $"/{Russian[..42]}… 1"];
        Assert.Equal(rows, await app.RowsAsync(ByPath, "name views"));
        foreach (var row in rows)
            Assert.Equal([row], await FindAsync(app, row.Split(' ')[0]));
    }

    private static Task<string[]> FindAsync(AnalyticsApp app, string path) =>
        app.RowsAsync($"{ByPath}&path={Uri.EscapeDataString(path)}", "name views");
}
