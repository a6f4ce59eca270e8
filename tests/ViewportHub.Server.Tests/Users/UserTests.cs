using System.Collections.Concurrent;
using System.Security.Claims;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using static ViewportHub.Tests.Tokens;

namespace ViewportHub.Tests;

public sealed class UserTests
{
    private const string Attributes = """{"plan":"pro","seats":3,"flags":["b"]}""";
    private const string Hello = "{'name':'hello','data':1}";

    private static readonly Boundary Wide = new() { Id = "wide", Metric = Metric.Width, At = 768 };

    private readonly ConcurrentQueue<CrossContext> _heard = [];

    [Fact]
    public async Task Handlers_workers_subscribers_and_the_list_all_know_the_user_and_the_attributes()
    {
        await using var app = await StartAsync();
        await using var worker = await TestWorker.ListeningAsync(app, client => client.AddHandler(Hear));
        await using var subscriber = await TestSubscriber.ConnectAsync(app);
        await subscriber.SubscribeAsync();

        await app.OpenWithAsync(For("u-1", $"'name':'Ann','email':'ann@example.com','attributes':{Attributes}"));

        await Wait.UntilAsync(() => _heard.Count == 2);
        Assert.All(_heard, context =>
        {
            Assert.Equal(("u-1", "Ann"), (context.User.FindFirstValue(ClaimTypes.NameIdentifier), context.Page.User.Identity!.Name));
            Assert.Equal(Attributes, JsonSerializer.Serialize(context.Page.Attributes));
            Assert.Equal(3, context.Attributes["seats"].GetInt32());
        });
        await subscriber.ExpectAsync("boundaries");
        foreach (var json in new[] { await subscriber.NextAsync(), (await app.Api.GetAsync("/api/pages")).Json[0] })
        {
            Assert.Equal("""{"id":"u-1","name":"Ann"}""", json.GetProperty("user").GetRawText());
            Assert.Equal(Attributes, json.GetProperty("attributes").GetRawText());
            Assert.DoesNotContain("ann@example.com", json.GetRawText());
        }
    }

    [Fact]
    public async Task A_page_whose_user_changes_goes_as_the_old_one_and_comes_as_the_new_but_a_renewal_tells_nobody()
    {
        await using var app = await StartAsync();
        await using var subscriber = await TestSubscriber.ConnectAsync(app);
        await subscriber.SubscribeAsync("{ 'presence': true }");

        var page = await app.OpenWithAsync(null);
        foreach (var token in new[] { For("ann"), For("ann", "'jti':'2'"), For("bob"), null })
            await page.InvokeAsync("Identify", token);
        await page.DisposeAsync();

        string[] expected =
        [
            "boundaries -", "connected -", "*wide -", "disconnected -", "connected ann", "disconnected ann",
            "connected bob", "disconnected bob", "connected -", "disconnected -",
        ];
        foreach (var line in expected)
            Assert.Equal(line, await subscriber.NextAsync() is var item ? $"{TestSubscriber.Describe(item)} {UserOf(item)}" : null);
    }

    [Theory]
    [InlineData("auth0|42")]
    [InlineData("https://id.example/ann")]
    [InlineData("50%2Fa b+c@é")]
    public async Task A_user_is_listed_sent_to_and_signed_out_whatever_the_id_and_nobody_else_is(string user)
    {
        await using var app = await StartAsync(hub => hub.AddSite("shop"));
        TestPage[] own = [await app.OpenWithAsync(For(user)), await app.OpenWithAsync(For(user))];
        TestPage[] others =
            [await app.OpenWithAsync(For("zed")), await app.OpenWithAsync(null), await app.OpenWithAsync(For(user), "shop")];
        var id = Uri.EscapeDataString(user);

        Assert.Equal($"{user} {user}", await app.UsersAsync($"?user={id}"));
        Assert.Equal("""{"pages":2}""", (await app.Api.PostAsync($"/api/users/{id}/messages", Hello)).Text);
        await Wait.UntilAsync(() => own.All(page => page.Messages.Contains("hello 1")));
        Assert.Equal("""{"pages":2}""", (await app.Api.DeleteAsync($"/api/users/{id}/pages")).Text);

        Assert.Equal("- - - zed", await app.UsersAsync());
        Assert.Equal(user, await app.UsersAsync("?site=shop"));
        Assert.Equal("""{"pages":0}""", (await app.Api.PostAsync($"/api/users/{id}/messages", Hello)).Text);
        await Task.WhenAll(others.Select(page => page.ReportAsync(new { })));
        Assert.All(others, page => Assert.Empty(page.Messages));
    }

    [Fact]
    public async Task An_empty_user_or_an_unknown_site_is_refused()
    {
        await using var app = await StartAsync();

        Assert.Equal(["user"], (await app.Api.GetAsync("/api/pages?user=")).Expect(400).BadFields);
        (await app.Api.DeleteAsync("/api/users/ann/pages?site=none")).Expect(404);
        (await app.Api.PostAsync("/api/users/ann/messages?site=none", Hello)).Expect(404);
    }

    [Fact]
    public async Task An_app_sets_attributes_from_the_request_and_reaches_its_own_users_with_no_token()
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.AddPageAttributes(http => new { Tenant = http.Request.Host.Host, Plan = "free" }).Services.AddAppIdentity(),
            [Setting],
            web =>
            {
                web.MapAppIdentity();
                web.MapViewportHub();
            });
        var pages = app.Services.GetRequiredService<LivePages>();
        var page = await app.ConnectAsync(null, ("Cookie", (await app.Api.PostAsync("/own/sign-in/ann")).Cookie()));
        await page.ReportAsync(new { width = 900, height = 700 });
        var ann = pages.List()[0].User.FindFirstValue(ClaimTypes.NameIdentifier)!;
        async Task<string> AttributesAsync(string user) =>
            JsonSerializer.Serialize(Assert.Single(await pages.ListUserPagesAsync(user)).Attributes);

        Assert.Equal("""{"tenant":"127.0.0.1","plan":"free"}""", await AttributesAsync(ann));
        await page.InvokeAsync("Identify", For("bob", "'attributes':{'plan':'pro'}"));
        Assert.Equal("""{"tenant":"127.0.0.1","plan":"pro"}""", await AttributesAsync("bob"));
        await page.InvokeAsync("Identify", null);

        Assert.Equal(1, await pages.SendToUserAsync(ann, "hello", 1));
        await Wait.UntilAsync(() => page.Messages.Contains("hello 1"));
        await page.InvokeAsync("Identify", For("bob"));
        await pages.SignOutAsync(ann);
        await page.InvokeAsync("Identify", null);
        Assert.Empty(await pages.ListUserPagesAsync(ann));
    }

    [Fact]
    public async Task A_fault_in_the_apps_attributes_is_logged_and_the_page_works()
    {
        await using var app = await StartAsync(hub => hub.AddPageAttributes(_ => new { text = new string('a', 3000) }));

        await (await app.OpenPageAsync(900)).ExpectAsync("*wide");

        Assert.Contains("the limit is 2048", app.LogText);
    }

    [Fact]
    public async Task A_fake_page_has_a_user_and_attributes_and_can_be_signed_out()
    {
        await using var app = await StartAsync();
        var pages = app.Services.GetRequiredService<LivePages>();
        var user = new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.NameIdentifier, "ann")], "test"));
        var options = new FakePageOptions { User = user, Attributes = new { Plan = "pro" } };
        await using var page = await FakePage.OpenAsync(app.Services, options);

        Assert.Equal("pro", Assert.Single(_heard).Page.Attributes["plan"].GetString());
        Assert.Equal(1, await pages.SendToUserAsync("ann", "hello"));
        Assert.Equal(1, await pages.SignOutAsync("ann"));
        Assert.Equal(0, await pages.SendToUserAsync("ann", "hello"));
        Assert.Single(page.Messages);
    }

    private ValueTask Hear(CrossContext context, CancellationToken cancellationToken)
    {
        _heard.Enqueue(context);
        return default;
    }

    private Task<TestApp> StartAsync(Action<ViewportHubBuilder>? more = null) =>
        TestApp.StartAsync(hub => (more ?? (_ => { }))(hub.AddBoundary(Wide).AddHandler(Hear)), [Setting], web =>
        {
            web.MapViewportHub();
            web.MapViewportHubApi();
            web.MapViewportHubEvents();
        });
}
