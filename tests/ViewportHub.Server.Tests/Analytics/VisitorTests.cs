using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR.Client;
using ViewportHub.Analytics.Recording;

namespace ViewportHub.Tests;

public sealed class VisitorTests
{
    private const string Counts = "views leftOut leftOutBots leftOutFrames leftOutGpc leftOutByRule leftOutNeverShown";
    private const string Blink = "AppleWebKit/537.36 (KHTML, like Gecko)";
    private const string WebKit = "AppleWebKit/605.1.15 (KHTML, like Gecko)";
    private const string Chrome = $"Mozilla/5.0 (Windows NT 10.0; Win64; x64) {Blink} Chrome/140.0.0.0 Safari/537.36";
    private const string IPhone = $"Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) {WebKit}";
    private const string WebView = $"{Blink} Version/4.0 Chrome/140.0.7339.51 Mobile Safari/537.36";
    private const string Googlebot = "Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)";

    private static readonly BotList Bots = new();

    [Theory]
    [InlineData(Googlebot)]
    [InlineData("Mozilla/5.0 AppleWebKit/537.36 (KHTML, like Gecko; compatible; bingbot/2.0) Chrome/116.0.1938.76 Safari/537.36")]
    [InlineData($"Mozilla/5.0 (X11; Linux x86_64) {Blink} HeadlessChrome/140.0.0.0 Safari/537.36")]
    [InlineData($"{Chrome} Chrome-Lighthouse")]
    [InlineData($"{IPhone} Version/17.4 Mobile/15E148 Safari/604.1 (Applebot/0.1)")]
    public void These_are_bots(string agent) => Assert.True(Bots.Has(agent));

    [Theory]
    [InlineData(Chrome)]
    [InlineData("")]
    [InlineData("Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0")]
    [InlineData($"Mozilla/5.0 (X11; Linux x86_64) {WebKit} Version/60.5 Safari/605.1.15")]
    [InlineData($"Mozilla/5.0 (Linux; Android 10; CUBOT_X30) {Blink} Chrome/140.0.0.0 Mobile Safari/537.36")]
    [InlineData($"Mozilla/5.0 (Linux; Android 11; KingKong 7 Build/RP1A.200720.011; wv) {WebView} [FB_IAB/FB4A;FBMF/CUBOT;FBBD/CUBOT;]")]
    [InlineData($"Mozilla/5.0 (Linux; Android 14; Pixel 8; wv) {WebView} Instagram 340.0.0.22.109 Android (34/14; Google/google; Pixel 8)")]
    [InlineData($"{IPhone} Mobile/15E148 [FBAN/FBIOS;FBAV/470.0.0.40.97;FBDV/iPhone15,2;FBSN/iOS;FBLC/en_US]")]
    [InlineData($"{IPhone} GSA/324.0.648915268 Mobile/15E148 Safari/604.1")]
    [InlineData($"{IPhone} Mobile/15E148 MicroMessenger/8.0.49(0x18003137) NetType/WIFI Language/zh_CN")]
    [InlineData($"{IPhone} Mobile/15E148 [LinkedInApp]/9.29.8962")]
    [InlineData($"{IPhone} Version/17.5 Mobile/15E148 DuckDuckGo/7 Safari/605.1.15")]
    public void These_are_people(string agent) => Assert.False(Bots.Has(agent));

    [Fact]
    public void Only_the_start_of_a_long_user_agent_is_read()
    {
        Assert.False(Bots.Has($"{Chrome.PadRight(BotList.MaxAgentLength)} Googlebot"));
        Assert.True(Bots.Has($"{Googlebot}{new string('a', 30_000)}"));
    }

    [Theory]
    [InlineData("{}", Chrome, "", "1 0 0 0 0 0 0")]
    [InlineData("{}", Googlebot, "", "0 1 1 0 0 0 0")]
    [InlineData("{'recordBots':true}", Googlebot, "", "1 0 0 0 0 0 0")]
    [InlineData("{}", Chrome, "framed", "0 1 0 1 0 0 0")]
    [InlineData("{'recordFrames':true}", Chrome, "framed", "1 0 0 0 0 0 0")]
    [InlineData("{}", Chrome, "gpc", "0 1 0 0 1 0 0")]
    [InlineData("{'honorGpc':false}", Chrome, "gpc", "1 0 0 0 0 0 0")]
    [InlineData("{'pathRules':[{'match':'/*','record':false}]}", Chrome, "", "0 1 0 0 0 1 0")]
    [InlineData("{}", Chrome, "hidden", "0 1 0 0 0 0 1")]
    [InlineData("{}", Googlebot, "framed gpc hidden", "0 1 1 0 0 0 0")]
    [InlineData("{'recording':false}", Googlebot, "", "0 0 0 0 0 0 0")]
    public async Task Everybody_gets_crossings_and_a_view_counts_once_as_recorded_or_left_out(
        string settings, string agent, string flags, string counts)
    {
        await using var app = await AnalyticsApp.StartAsync();
        (await app.Api.PutAsync("/api/sites/default", settings)).Expect(200);
        var (framed, gpc, visible) = (flags.Contains("framed"), flags.Contains("gpc"), !flags.Contains("hidden"));
        var snapshot = new { width = 400, height = 700, view = 1, framed, gpc, visible };

        var page = await app.JoinAsync("key", snapshot, Browser(agent));
        await page.ExpectAsync("*narrow");
        await app.CloseAsync(page);
        await app.JoinAsync("key", snapshot, Browser(agent));
        await app.RestartAsync();
        await app.JoinAsync("key", snapshot, Browser(agent));

        Assert.Equal(counts, (await app.ReportAsync("summary")).Fields(Counts));
        Assert.DoesNotContain("Mozilla", app.ReadFiles());
    }

    [Fact]
    public async Task A_client_that_is_no_browser_is_recorded_whatever_it_is_called_and_though_hidden()
    {
        await using var app = await AnalyticsApp.StartAsync();

        await app.JoinAsync("key", new { width = 400, height = 700, visible = false }, ("User-Agent", Googlebot));

        Assert.Equal("1 0", (await app.ReportAsync("summary")).Fields("views leftOut"));
    }

    [Theory]
    [InlineData("Sec-Fetch-Site", "same-origin")]
    [InlineData("Referer", "http://localhost/")]
    public async Task A_bot_that_polls_its_own_origin_is_known_without_an_Origin(string header, string value)
    {
        await using var app = await AnalyticsApp.StartAsync();
        await using var page = new HubConnectionBuilder()
            .WithUrl(new Uri(app.App.Http.BaseAddress!, "hubs/viewport"), HttpTransportType.LongPolling, options =>
                (options.Headers[header], options.Headers["User-Agent"]) = (value, Googlebot))
            .Build();
        await page.StartAsync();

        await page.InvokeAsync("Report", new { width = 400, height = 700 });

        Assert.Equal("0 1", (await app.ReportAsync("summary")).Fields("views leftOutBots"));
    }

    [Fact]
    public async Task A_tab_in_the_background_begins_its_view_when_it_is_first_shown()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.JoinAsync("key", new { width = 400, height = 700, visible = false }, Browser(Chrome));
        Assert.Equal("0 1", (await app.ReportAsync("summary")).Fields("views leftOut"));
        app.Time.Advance(TimeSpan.FromDays(1));

        await page.ReportAsync(new { visible = true, width = 900 });
        app.Pass(2);
        await page.ReportAsync(new { visible = false });

        Assert.Equal("1 2 0", (await app.ReportAsync("summary?from=2026-03-11")).Fields("views visibleSeconds leftOut"));
        Assert.Equal("0 0", (await app.ReportAsync("summary?to=2026-03-10")).Fields("views leftOut"));
        Assert.Equal(["wide 0 1"], await app.RowsAsync("crossings", "id enters initial"));
    }

    [Fact]
    public async Task A_tab_that_was_read_and_comes_back_hidden_goes_on_with_its_view()
    {
        await using var app = await AnalyticsApp.StartAsync();
        await app.JoinAsync("key", new { width = 400, height = 700, view = 1, scrollHeight = 7000 }, Browser(Chrome));
        await app.RestartAsync();

        var hidden = new { width = 400, height = 700, view = 1, scrollHeight = 7000, maxScrollTop = 6300, visible = false };
        await app.JoinAsync("key", hidden, Browser(Chrome));

        Assert.Equal("1 0", (await app.ReportAsync("summary")).Fields("views leftOut"));
        Assert.Equal(["1"], await app.RowsAsync("scroll", "reached100"));
    }

    [Fact]
    public async Task Each_route_of_a_bot_is_left_out_whatever_path_a_report_asks_for()
    {
        await using var app = await AnalyticsApp.StartAsync();
        var page = await app.JoinAsync("key", new { width = 400, height = 700, path = "/a" }, Browser(Googlebot));
        await page.ReportAsync(new { path = "/b" });
        await app.FlushAsync();

        var lines = (await app.Api.GetAsync("/api/reports/summary?path=/c&format=csv")).Text.TrimEnd().Split("\r\n");

        Assert.Contains(",dropped,leftOut,leftOutBots,leftOutFrames,leftOutGpc,leftOutByRule,leftOutNeverShown,", lines[0]);
        Assert.Contains(",0,2,2,0,0,0,0,0,0,false,", lines[1]);
    }

    private static (string, string)[] Browser(string agent) => [("Origin", "http://localhost"), ("User-Agent", agent)];
}
