using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.Errors;
using static ViewportHub.Tests.Tokens;

namespace ViewportHub.Tests;

public sealed class TokenTests
{
    private static readonly Boundary Wide = new() { Id = "wide", Metric = Metric.Width, At = 768 };

    private static (object Token, string Reason)[] Refused =>
    [
        (For("ann", secret: OtherSecret), "not signed with the TokenSecret of the site 'default'"),
        (For("ann").Replace(For("ann").Split('.')[1], For("bob").Split('.')[1]), "not signed with the TokenSecret"),
        (Sign($"{{'sub':'ann','exp':{Now + 60}}}", algorithm: "none"), "not signed with HS256"),
        (Sign($"{{'sub':'ann','exp':{Now + 60}}}", algorithm: "HS384"), "not signed with HS256"),
        (Sign($"{{'sub':'ann','exp':{Now + 60}}}", algorithm: "RS256"), "not signed with HS256"),
        (For("ann")[..(For("ann").LastIndexOf('.') + 1)], "not signed with HS256"),
        (Sign($"{{'sub':'ann','exp':{Now - 1}}}"), "has expired"),
        (Sign("{'sub':'ann'}"), "has no exp"),
        (Sign($"{{'sub':'ann','exp':{Now * 1000}}}"), "exp must be a number of seconds"),
        (Sign($"{{'sub':'ann','exp':'{Now + 60}'}}"), "exp must be a number of seconds"),
        (Sign("{'sub':'ann','exp':1e999}"), "The token was refused"),
        (Sign("{'sub':'ann','exp':true}"), "The token was refused"),
        (Sign($"{{'exp':{Now + 60}}}"), "has no sub"),
        (Sign($"{{'sub':['ann'],'exp':{Now + 60}}}"), "The token was refused"),
        (For(""), "has no sub"),
        (For(new string('a', 257)), "sub must be text of at most 256"),
        (For("\\ud800"), "not a JWT"),
        (For("ann", "'name':{}"), "name must be text"),
        (For("ann", "'aud':'shop'"), "aud is not this page's site"),
        (For("ann", "'aud':[]"), "aud is not this page's site"),
        (For("ann", $"'nbf':{Now + 900}"), "in the future"),
        (For("ann", $"'iat':{Now + 900}"), "in the future"),
        (For("ann", $"'iat':{Now - 90_000}"), "issued over 24 hours ago"),
        (For("ann", "'attributes':[1]"), "attributes must be a JSON object"),
        (For("ann", $"'attributes':{{'a':'{new string('a', 2048)}'}}"), "the limit is 2048"),
        (For("ann", "'attributes':{'a':[[[[[[[[1]]]]]]]]}"), "nested more than 8"),
        (For("ann", $"'padding':'{new string('a', 4000)}'"), "longer than 4096"),
        (Sign("[1]"), "not a JWT"),
        (Sign("{"), "not a JWT"),
        ($"{For("ann")}.a.b", "The token was refused"),
        ($"Bearer {For("ann")}", "not a JWT"),
        ("[object Promise]", "not a JWT"),
        ("a.b.c", "not a JWT"),
        (" ", "not a JWT"),
        (new { token = For("ann") }, "not a JWT"),
        (42, "not a JWT"),
    ];

    [Fact]
    public async Task A_bad_token_leaves_the_page_anonymous_and_working_and_says_why()
    {
        await using var app = await StartAsync();
        foreach (var (token, reason) in Refused)
        {
            var page = await app.OpenWithAsync(token);

            await page.ExpectAsync("*wide");
            Assert.Contains(reason, Assert.Single(page.Warnings));
        }

        Assert.Equal(string.Join(' ', Refused.Select(_ => "-")), await app.UsersAsync());
    }

    [Fact]
    public async Task Tokens_as_other_libraries_write_them_are_taken()
    {
        await using var app = await StartAsync();
        await app.OpenWithAsync(Sign($"{{'sub':42,'exp':{Now + 60}.5,'iat':{Now + 30},'name':null,'attributes':null}}"));
        await app.OpenWithAsync(For("a", "'aud':['api','default'],'iss':'https://shop.example','roles':['x']"));
        await app.OpenWithAsync(Sign("{'sub':'b','exp':9999999999}"));
        await app.OpenWithAsync($"{For("zoë")}\n");

        Assert.Equal("42 a b zoë", await app.UsersAsync());
    }

    [Fact]
    public async Task No_level_of_the_log_has_a_token()
    {
        await using var app = await StartAsync(hub => hub.Services.AddLogging(logging => logging.SetMinimumLevel(LogLevel.Trace)));
        string[] tokens = [For("ann"), .. Refused.Select(one => one.Token).OfType<string>().Where(token => token.Length > 60)];
        foreach (var token in tokens)
            await app.OpenWithAsync(token);

        Assert.Contains("Identify", app.LogText);
        var parts = tokens.SelectMany(token => token.Split('.')).Where(part => part.Length > 20);
        Assert.All(parts, part => Assert.DoesNotContain(part, app.LogText));
    }

    [Fact]
    public async Task A_site_with_secrets_of_its_own_takes_any_of_those_and_no_other()
    {
        var third = new string('3', 32);
        await using var app = await TestApp.StartAsync(
            settings: [Setting, $"Sites:shop:TokenSecret:0={OtherSecret}", $"Sites:shop:TokenSecret:1={third}"]);
        await app.OpenWithAsync(For("old", secret: OtherSecret), "shop");
        await app.OpenWithAsync(For("new", secret: third), "shop");
        await app.OpenWithAsync(For("stranger"), "shop");
        await app.OpenWithAsync(For("stranger", secret: third));

        Assert.Equal("- new old", await app.UsersAsync("?site=shop"));
        Assert.Equal("-", await app.UsersAsync());
        Assert.DoesNotContain(third, (await app.Api.GetAsync("/api/sites")).Text);
    }

    [Fact]
    public async Task Two_secrets_can_be_one_text_with_a_comma_as_other_lists_can()
    {
        var third = new string('3', 32);
        await using var app = await TestApp.StartAsync(settings: [$"TokenSecret={OtherSecret}, {third}"]);
        foreach (var (user, secret) in new[] { ("first", OtherSecret), ("second", third), ("whole", $"{OtherSecret}, {third}") })
            await app.OpenWithAsync(For(user, secret: secret));

        Assert.Equal("first second whole", await app.UsersAsync());
    }

    [Fact]
    public async Task A_secret_that_is_withdrawn_from_the_settings_file_ends_its_tokens()
    {
        using var folder = new TemporaryFolder();
        void Save(string secrets) =>
            File.WriteAllText(folder["appsettings.json"], $$"""{ "ViewportHub": { "TokenSecret": {{secrets}} } }""");
        Save($"[\"{Secret}\", \"{OtherSecret}\"]");
        await using var app = await TestApp.StartAsync(contentRoot: folder.Path);
        var old = await app.OpenWithAsync(For("ann"));
        await app.OpenWithAsync(For("bob", secret: OtherSecret));

        Save($"\"{OtherSecret}\"");

        await old.WarnedAsync("secret has been withdrawn");
        await Wait.UntilAsync(async () => await app.UsersAsync() == "- bob");
    }

    [Theory]
    [InlineData("TokenSecret=hunter2", "ViewportHub:TokenSecret must be at least 32 bytes")]
    [InlineData("Sites:shop:TokenSecret:0=hunter2", "must be at least 32 bytes")]
    [InlineData("Sites:shop:RequireToken=true", "there is no TokenSecret")]
    public async Task A_setting_that_cannot_work_stops_the_start(string setting, string reason)
    {
        var refusal = await Assert.ThrowsAsync<StartupException>(() => TestApp.StartAsync(settings: [setting]));

        Assert.Contains(reason, refusal.Message);
        Assert.DoesNotContain("hunter2", refusal.Message);
    }

    [Fact]
    public async Task A_token_ends_when_it_expires_unless_it_was_renewed()
    {
        var time = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var app = await StartAsync(hub => hub.Services.AddSingleton<TimeProvider>(time));
        var soon = time.GetUtcNow().ToUnixTimeSeconds() + 10;
        var lapsing = await app.OpenWithAsync(Sign($"{{'sub':'ann','exp':{soon}}}"));
        var renewing = await app.OpenWithAsync(Sign($"{{'sub':'bob','exp':{soon}}}"));
        await app.OpenWithAsync(For("cid", $"'iat':{soon - (24 * 3600)}"));
        await renewing.InvokeAsync("Identify", For("bob"));

        time.Advance(TimeSpan.FromSeconds(8));
        Assert.Equal("ann bob cid", await app.UsersAsync());
        time.Advance(TimeSpan.FromSeconds(3));

        Assert.Equal("- - bob", await app.UsersAsync());
        await lapsing.WarnedAsync("has expired");
        await lapsing.ReportAsync(new { width = 400 });
        await lapsing.ExpectAsync("*wide", "-wide");
    }

    [Fact]
    public async Task A_site_that_demands_a_token_tells_a_page_without_one_nothing_and_hears_nothing_of_it()
    {
        List<string?> heard = [];
        await using var app = await StartAsync(hub => hub.AddSite("default", site => site.RequireToken = true).AddHandler((context, _) =>
        {
            heard.Add(context.Page.UserId);
            return default;
        }));
        var join = RawPage.Call("Join", "'a-key-of-sixteen-characters'");
        var report = RawPage.Call("Report", "{'width':900,'height':700}");
        var own = RawPage.Call("Register", "{'id':'own','metric':'width','at':1}");
        var forged = RawPage.Call("Identify", $"'{For("ann", secret: OtherSecret)}'");
        string[][] attempts = [[own, report], [join, own, report], [forged, join, own, report]];

        foreach (var attempt in attempts)
        {
            using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);
            await page.SendAsync(attempt);
            List<string> received = [];
            while (await page.ReadAsync() is { } message && message.GetProperty("type").GetInt32() != 7)
                received.Add($"{message}");
            Assert.All(received, message => Assert.Contains("\"warn\"", message));
            Assert.Contains("admits only pages that have a valid token", received[^1]);
        }

        await app.OpenWithAsync(For("bob"));
        await Wait.UntilAsync(() => heard.Count > 0);
        Assert.Equal(["bob"], heard);
    }

    [Fact]
    public async Task A_demand_for_a_token_closes_the_pages_that_have_none_or_lose_theirs()
    {
        await using var app = await StartAsync();
        var (anonymous, ann) = (await app.OpenPageAsync(900), await app.OpenWithAsync(For("ann")));

        var site = (await app.Api.PutAsync("/api/sites/default", "{'requireToken':true}")).Expect(200);
        await anonymous.Closed;
        Assert.True(site.Json.GetProperty("requireToken").GetBoolean());
        Assert.Equal("ann", await app.UsersAsync());

        await app.Api.DeleteAsync("/api/users/ann/pages");
        Assert.Equal("", await app.UsersAsync());
        await ann.Closed;
    }

    [Fact]
    public async Task Without_a_secret_no_token_is_taken_and_none_can_be_demanded()
    {
        await using var app = await TestApp.StartAsync();

        await (await app.OpenWithAsync(For("ann"))).WarnedAsync("has no TokenSecret");
        Assert.Equal(["requireToken"], (await app.Api.PutAsync("/api/sites/default", "{'requireToken':true}")).Expect(400).BadFields);
        Assert.Equal(["requireToken"], (await app.Api.PostAsync("/api/sites", "{'id':'a','requireToken':true}")).Expect(400).BadFields);
    }

    private static Task<TestApp> StartAsync(Action<ViewportHubBuilder>? more = null) =>
        TestApp.StartAsync(hub => (more ?? (_ => { }))(hub.AddBoundary(Wide)), [Setting]);
}
