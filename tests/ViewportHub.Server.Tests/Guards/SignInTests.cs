using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>A connection is a user's only as long as the sign-in that it came with.</summary>
public sealed class SignInTests : IAsyncLifetime, IDisposable
{
    private const string Bearer = BearerTokenDefaults.AuthenticationScheme;

    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    private readonly List<HubConnection> _connections = [];
    private AnalyticsApp _app = null!;
    private Wire _wire = null!;

    private LivePages Pages => _app.App.Services.GetRequiredService<LivePages>();

    public async Task InitializeAsync()
    {
        _app = await AnalyticsApp.StartAsync(declare: Declare, map: web =>
        {
            web.MapAppIdentity();
            web.MapViewportHub().RequireAuthorization();
            web.MapGroup("/open").MapViewportHub();
            web.MapViewportHubDashboard("users");
            web.MapPost("/own/token/{name}", (string name) =>
                Results.SignIn(new(new ClaimsIdentity([new(ClaimTypes.Name, name)], Bearer)), authenticationScheme: Bearer));
            web.MapGroup("/tokens").MapViewportHub().RequireAuthorization(new AuthorizeAttribute { AuthenticationSchemes = Bearer });
        });
        _wire = new(_app.App.Http.BaseAddress!);
    }

    public async Task DisposeAsync()
    {
        foreach (var connection in _connections)
            await connection.DisposeAsync();
        await _app.DisposeAsync();
    }

    public void Dispose() => _wire.Dispose();

    [Theory]
    [InlineData("direct", "/own/sign-out")]
    [InlineData("direct", "/own/sign-in/cat")]
    [InlineData("negotiated", "/own/sign-out")]
    [InlineData("polling", "/own/sign-out")]
    public async Task A_sign_in_that_ends_in_another_tab_ends_that_users_connections_and_no_others(string transport, string action)
    {
        var (ann, bob) = (await SignInAsync("ann"), await SignInAsync("bob"));
        await OpenAsync(ann, transport);
        await OpenAsync(ann, transport, "/open");
        await OpenAsync(bob, transport);
        var annsPage = Pages.List().First(page => page.User.Identity!.Name == "ann");

        (await _wire.Api.PostAsync(action, "", ann)).Expect(200);

        await UntilUsersAsync("bob");
        Assert.False(await Pages.SendToPageAsync(annsPage.Id, "private"));
    }

    [Theory]
    [InlineData("direct")]
    [InlineData("negotiated")]
    [InlineData("polling")]
    public async Task A_connection_ends_when_its_sign_in_expires(string transport)
    {
        var ann = await SignInAsync("ann");
        _app.Pass(10);
        await OpenAsync(ann, transport);
        await OpenAsync(await SignInAsync("bob"), transport);

        _app.Pass(3600 - 10);

        await UntilUsersAsync("bob");
    }

    [Fact]
    public async Task A_bearer_token_lasts_until_it_expires()
    {
        var token = (await _wire.Api.PostAsync("/own/token/ann")).Json.Fields("accessToken");
        var page = await OpenAsync(("Authorization", $"Bearer {token}"), "direct", "/tokens");

        _app.Pass(3599);
        await page.InvokeAsync("Report", new { width = 1 });
        _app.Pass(1);

        await UntilUsersAsync();
    }

    [Fact]
    public async Task A_new_security_stamp_ends_the_connection_within_a_minute_and_its_cookie_opens_no_other()
    {
        var ann = await SignInAsync("ann");
        await OpenAsync(ann);
        var bobsPage = await OpenAsync(await SignInAsync("bob"));

        (await _wire.Api.PostAsync("/own/revoke/ann")).Expect(200);
        _app.Time.Advance(Minute);

        await UntilUsersAsync("bob");
        await bobsPage.InvokeAsync("Report", new { width = 1 });
        (await _wire.Api.PostAsync("/hubs/viewport/negotiate", "", ann)).Expect(401);
    }

    [Fact]
    public async Task A_sign_in_that_cannot_be_checked_counts_as_ended()
    {
        await OpenAsync(await SignInAsync("ann"));

        _app.App.Services.GetRequiredService<UserStore>().IsDown = true;
        _app.Time.Advance(Minute);

        await UntilUsersAsync();
        Assert.Single(_app.App.Log, line => line.Exception is IOException);
    }

    [Fact]
    public async Task The_dashboards_live_view_ends_with_the_apps_sign_in_too()
    {
        var ann = await SignInAsync("ann");
        var live = await ConnectAsync("/dashboard/live", ann, "direct");
        await live.StreamAsync<object>("Watch", "default").FirstAsync();

        await _wire.Api.PostAsync("/own/sign-out", "", ann);

        await Wait.UntilAsync(() => live.State == HubConnectionState.Disconnected);
    }

    [Fact]
    public async Task A_client_is_told_that_it_may_connect_again()
    {
        var ann = await SignInAsync("ann");
        using var page = await _wire.ConnectAsync(ann);
        await page.SettleAsync();

        await _wire.Api.PostAsync("/own/sign-out", "", ann);

        Assert.Equal("7 True", (await page.ReadAsync())!.Value.Fields("type allowReconnect"));
    }

    private static void Declare(ViewportHubBuilder hub)
    {
        hub.Services.AddAppIdentity();
        hub.Services.AddAuthentication().AddBearerToken();
        hub.Services.AddAuthorizationBuilder().AddPolicy("users", policy => policy.RequireAuthenticatedUser());
        hub.Services.ConfigureApplicationCookie(cookie => cookie.ExpireTimeSpan = TimeSpan.FromHours(1));
        hub.Services.Configure<SecurityStampValidatorOptions>(stamps => stamps.ValidationInterval = Minute / 2);
    }

    private async Task<(string, string)> SignInAsync(string name) =>
        ("Cookie", (await _wire.Api.PostAsync($"/own/sign-in/{name}")).Cookie());

    private async Task<HubConnection> OpenAsync((string, string) credential, string transport = "direct", string folder = "")
    {
        var page = await ConnectAsync($"{folder}/hubs/viewport", credential, transport);
        await page.InvokeAsync("Report", new { width = 900, height = 700 });
        return page;
    }

    private async Task<HubConnection> ConnectAsync(string path, (string Name, string Value) credential, string transport)
    {
        var connection = new HubConnectionBuilder().WithUrl(new Uri(_app.App.Http.BaseAddress!, path), options =>
        {
            options.Transports = transport == "polling" ? HttpTransportType.LongPolling : HttpTransportType.WebSockets;
            (options.SkipNegotiation, options.Headers[credential.Name]) = (transport == "direct", credential.Value);
        }).Build();
        _connections.Add(connection);
        await connection.StartAsync();
        return connection;
    }

    private Task UntilUsersAsync(params string[] names) =>
        Wait.UntilAsync(() => Pages.List().Select(page => page.User.Identity!.Name).SequenceEqual(names));
}
