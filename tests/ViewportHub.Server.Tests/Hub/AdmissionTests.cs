using System.Net.WebSockets;

namespace ViewportHub.Tests;

public sealed class AdmissionTests
{
    [Theory]
    [InlineData("", "http://localhost:3000", true)]
    [InlineData("", "http://[::1]:3000", true)]
    [InlineData("", "https://example.com", false)]
    [InlineData("", "http://localhost.example.com", false)]
    [InlineData("", "null", false)]
    [InlineData("https://Example.com/", "https://example.com", true)]
    [InlineData("https://example.com", "http://example.com", false)]
    [InlineData("https://example.com", "https://example.com:8443", false)]
    [InlineData("https://example.com", "http://localhost:3000", false)]
    [InlineData("https://a.example, https://*.example.com", "https://shop.eu.example.com", true)]
    [InlineData("https://*.example.com", "https://badexample.com", false)]
    [InlineData("https://bücher.example", "https://xn--bcher-kva.example", true)]
    [InlineData("*", "null", true)]
    public async Task Origins_are_checked_on_a_direct_WebSocket(string allowed, string origin, bool isLetIn)
    {
        await using var app = await TestApp.StartAsync(settings: [$"AllowedOrigins={allowed}"]);

        var failure = await Record.ExceptionAsync(() => app.ConnectAsync(null, ("Origin", origin)));

        if (isLetIn)
            Assert.Null(failure);
        else
            Assert.Contains("403", Assert.IsType<WebSocketException>(failure).Message);
    }

    [Fact]
    public async Task The_refusal_tells_the_owner_what_to_set_and_is_logged_once()
    {
        await using var app = await TestApp.StartAsync();

        await app.Api.PostAsync("/hubs/viewport/negotiate", "", ("Origin", "https://shop.example"));
        var refused = (await app.Api.PostAsync("/hubs/viewport/negotiate", "", ("Origin", "https://shop.example"))).Expect(403);

        Assert.Contains("ViewportHub:AllowedOrigins", refused.Detail);
        Assert.Equal(["https://shop.example"], refused.Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.Single(app.Log, entry => entry.Message.Contains(refused.Detail, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_page_whose_origin_is_withdrawn_is_disconnected()
    {
        await using var app = await TestApp.StartAsync();
        await app.Api.PutAsync("/api/sites/shop", "{'allowedOrigins':['https://shop.example']}");
        var page = await app.ConnectAsync("shop", ("Origin", "https://shop.example"));
        await page.ReportAsync(new { width = 1, height = 1 });

        await app.Api.PutAsync("/api/sites/shop", "{'allowedOrigins':['https://other.example']}");

        await page.Closed;
    }

    [Fact]
    public async Task A_page_cannot_create_a_site()
    {
        await using var app = await TestApp.StartAsync();

        Assert.Contains("no site 'typo'", (await app.Api.PostAsync("/hubs/viewport/negotiate?site=typo")).Expect(404).Detail);
    }

    [Theory]
    [InlineData("MaxConnections", 503)]
    [InlineData("MaxConnectionsPerAddress", 429)]
    public async Task A_full_server_says_to_retry_and_has_room_again_when_a_page_leaves(string limit, int status)
    {
        await using var app = await TestApp.StartAsync(settings: [$"Limits:{limit}=1"]);
        var page = await app.OpenPageAsync(1000);

        var refused = (await app.Api.PostAsync("/hubs/viewport/negotiate")).Expect(status);
        await page.DisposeAsync();

        Assert.NotNull(refused.Headers.RetryAfter);
        await Wait.UntilAsync(async () => (int)(await app.Api.PostAsync("/hubs/viewport/negotiate")).Status == 200);
    }
}
