using static ViewportHub.Tests.RenderingApp;
using static ViewportHub.ViewportSource;

namespace ViewportHub.Tests;

public sealed class SourceTests(RenderingApp rendering) : IClassFixture<RenderingApp>
{
    private const string Width = "Sec-CH-Viewport-Width: ";
    private const string Height = "Sec-CH-Viewport-Height: ";
    private const string Kept = "Cookie: viewport-hub=";
    private const string AndroidPhone = "User-Agent: Mozilla/5.0 (Linux; Android 10; K) Chrome/150.0.0.0 Mobile Safari/537.36";
    private const string AndroidTablet = "User-Agent: Mozilla/5.0 (Linux; Android 10; K) Chrome/150.0.0.0 Safari/537.36";

    [Theory]
    [InlineData(Default, 1024, 768, "wide")]
    [InlineData(Default, 1024, 768, "wide", "User-Agent: curl/8.5.0")]
    [InlineData(Guess, 1366, 768, "wide roomy", Firefox)]
    [InlineData(Guess, 1366, 768, "wide roomy", "Sec-CH-UA-Mobile: ?0")]
    [InlineData(Guess, 1366, 768, "wide roomy", "User-Agent: Mozilla/5.0 (iPad; CPU OS 12_5 like Mac OS X) Mobile/15E148")]
    [InlineData(Guess, 390, 844, "touch", IPhone)]
    [InlineData(Guess, 390, 844, "touch", "Sec-CH-UA-Mobile: ?1")]
    [InlineData(Guess, 390, 844, "touch", "User-Agent: Mozilla/5.0 (Android 15; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0")]
    [InlineData(Hint, 767, 768, "", Firefox, Width + "767")]
    [InlineData(Hint, 768, 500, "wide", Width + "768", Height + "500")]
    [InlineData(Hint, 1200, 844, "wide touch", IPhone, Width + "1200")]
    [InlineData(Default, 1024, 768, "wide dark sharp", "Sec-CH-DPR: 2.625", "Sec-CH-Prefers-Color-Scheme: \"dark\"")]
    [InlineData(Cookie, 767.6, 700, "", Firefox, Kept + "w=767.6&h=700")]
    [InlineData(Cookie, 1300, 700, "wide", Kept + "w=1300&h=700&f=20")]
    [InlineData(Cookie, 400, 700, "dark sharp", IPhone, Kept + "w=400&h=700&resolution=3&pointer=fine&prefers-color-scheme=dark")]
    [InlineData(Page, 740, 700, "wide", Width + "500", Kept + "w=400&h=700", "Viewport-Hub: w=740&h=700&holds=wide%20own")]
    [InlineData(Page, 800, 700, "", "Viewport-Hub: w=800&h=700&holds=")]
    [InlineData(Page, 800, 700, "wide", "Viewport-Hub: w=800&h=700")]
    public async Task The_best_source_decides(ViewportSource source, double width, double height, string holds, params string[] headers) =>
        Assert.Equal(new(source, width, height, holds), await AskAsync(rendering.App, "/", headers));

    [Theory]
    [InlineData(Hint, 500, 600, "dark", Kept + "w=1200&h=700&prefers-color-scheme=dark", Width + "500", Height + "600")]
    [InlineData(Hint, 768, 700, "wide", Kept + "w=767&h=700", Width + "768")]
    [InlineData(Cookie, 767.6, 700, "", Kept + "w=767.6&h=700", Width + "768", Height + "700")]
    [InlineData(Cookie, 390, 700, "touch", IPhone, Kept + "w=390&h=700", Width + "980", Height + "1760")]
    [InlineData(Cookie, 400, 700, "", Kept + "w=400&h=700&prefers-color-scheme=dark", "Sec-CH-Prefers-Color-Scheme: light")]
    public Task The_fresher_of_cookie_and_hint_wins(
        ViewportSource source, double width, double height, string holds, params string[] headers) =>
        The_best_source_decides(source, width, height, holds, headers);

    [Theory]
    [InlineData(Guess, 390, 844, "sharp touch", AndroidPhone, Width + "980", Height + "1760", "Sec-CH-DPR: 3")]
    [InlineData(Guess, 390, 844, "touch", "Sec-CH-UA-Mobile: ?1", Width + "980")]
    [InlineData(Cookie, 375, 700, "touch", AndroidPhone, Kept + "w=375&h=700", Width + "891", Height + "1600")]
    [InlineData(Cookie, 600, 900, "", AndroidTablet, Kept + "w=600&h=900", Width + "980")]
    [InlineData(Cookie, 600, 900, "", "Sec-CH-UA-Platform: \"Android\"", Kept + "w=600&h=900", Width + "980")]
    [InlineData(Hint, 980, 900, "wide", Firefox, Kept + "w=600&h=900", Width + "980")]
    public Task Android_hints_at_no_size(ViewportSource source, double width, double height, string holds, params string[] headers) =>
        The_best_source_decides(source, width, height, holds, headers);

    [Theory]
    [InlineData("")]
    [InlineData("0")]
    [InlineData("-400")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("1e999")]
    [InlineData("400px")]
    [InlineData("400,5")]
    [InlineData("100001")]
    [InlineData("%ZZ%00<b>")]
    public async Task Garbage_is_ignored_wherever_it_stands(string garbage)
    {
        var fields = $"w={garbage}&h=700";
        string[] hints = [Width + garbage, Height + garbage, $"Sec-CH-DPR: {garbage}", $"Sec-CH-Prefers-Color-Scheme: {garbage}"];

        var withBadSize = await AskAsync(rendering.App, "/", [IPhone, Kept + fields, $"Viewport-Hub: {fields}", .. hints]);
        var withBadRest = await AskAsync(
            rendering.App, "/", IPhone, $"Viewport-Hub: w=400&h=700&f={garbage}&resolution={garbage}&pointer={garbage}");

        Assert.Equal(new(Guess, 390, 844, "touch"), withBadSize);
        Assert.Equal(new(Page, 400, 700, "touch"), withBadRest);
    }

    [Fact]
    public async Task A_cookie_cannot_claim_what_holds_and_has_a_limit()
    {
        Assert.Equal("", (await AskAsync(rendering.App, "/", Kept + "w=400&h=700&holds=wide")).Holds);
        Assert.Equal(Default, (await AskAsync(rendering.App, "/", Kept + "w=400&h=700&x=".PadRight(4097, 'x'))).Source);
    }

    [Theory]
    [InlineData("/blog/%C3%A9t%C3%A9?page=2", "blog")]
    [InlineData("/?site=shop", "tablet")]
    [InlineData("/?site=gone", "")]
    public async Task The_boundaries_are_those_of_the_site_and_the_path(string path, string holds) =>
        Assert.Equal(holds, (await AskAsync(rendering.App, path, Width + "700")).Holds);

    [Fact]
    public async Task One_assumed_size_can_be_set_and_the_others_stay()
    {
        await using var app = await StartAsync("FirstRender:DefaultWidth=360");

        Assert.Equal(new(Default, 360, 768, ""), await AskAsync(app, "/"));
        Assert.Equal(390, (await AskAsync(app, "/", IPhone)).Width);
    }

    [Fact]
    public async Task Bad_settings_stop_the_start_by_name()
    {
        var error = await Assert.ThrowsAnyAsync<InvalidOperationException>(() =>
            StartAsync("FirstRender:MobileWidth=0", "FirstRender:CriticalHints=maybe", "FirstRender:Width=3"));

        Assert.All(["MobileWidth", "CriticalHints", "Width"], name => Assert.Contains($"FirstRender:{name}", error.Message));
    }
}
