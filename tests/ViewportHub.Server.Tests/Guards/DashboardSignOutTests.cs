using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

[Collection(nameof(OnPostgres))]
public sealed class DashboardSignOutTests(PostgresServer postgres)
{
    private const string Session = "/dashboard/session";

    private readonly EphemeralDataProtectionProvider _keys = new();

    [Fact]
    public async Task A_copy_of_the_cookie_ends_in_any_spelling_and_after_a_restart_but_other_sign_ins_stay()
    {
        await using var app = await AnalyticsApp.StartAsync(declare: ShareKeys, map: Map);
        var (copy, other) = (await SignInAsync(app.App), await SignInAsync(app.App));
        var (name, value) = (copy.Split('=')[0], copy.Split('=')[1]);
        string[] spellings = [copy, $"{name}=%{(int)value[0]:X}{value[1..]}", $"{name}=%20%20%20%20{value}"];
        foreach (var spelling in spellings)
            Assert.True(await IsAdmittedAsync(app.App, spelling), spelling);

        (await CallAsync(app.App, HttpMethod.Delete, copy)).Expect(204);

        foreach (var spelling in spellings)
            Assert.False(await IsAdmittedAsync(app.App, spelling), spelling);
        await app.RestartAsync();
        Assert.Equal((false, true), (await IsAdmittedAsync(app.App, copy), await IsAdmittedAsync(app.App, other)));
    }

    [Fact]
    public async Task Another_node_refuses_the_copy_and_ends_its_live_view()
    {
        var database = postgres.NewDatabase();
        Task<TestApp> StartAsync() => TestApp.StartAsync(hub => ShareKeys(hub.AddPostgres(database).AddAnalytics()), map: Map);
        await using var one = await StartAsync();
        await using var two = await StartAsync();
        var cookie = await SignInAsync(one);
        await using var live = new HubConnectionBuilder().WithUrl(new Uri(two.Http.BaseAddress!, "/dashboard/live"), options =>
        {
            options.Transports = HttpTransportType.WebSockets;
            options.SkipNegotiation = true;
            options.Headers["Cookie"] = cookie;
        }).Build();
        await live.StartAsync();
        var frames = await live.StreamAsChannelAsync<object>("Watch", "default");
        await frames.ReadAsync();

        (await CallAsync(one, HttpMethod.Delete, cookie)).Expect(204);

        await frames.ReadAllAsync().CountAsync().AsTask().WaitAsync(Wait.Patience);
        Assert.False(await IsAdmittedAsync(two, cookie));
    }

    private void ShareKeys(ViewportHubBuilder hub) => hub.Services.AddSingleton<IDataProtectionProvider>(_keys);

    private static void Map(WebApplication app) => app.MapViewportHubDashboard();

    private static async Task<string> SignInAsync(TestApp app) => (await CallAsync(app, HttpMethod.Post, "none=")).Expect(204).Cookie();

    private static async Task<Answer> CallAsync(TestApp app, HttpMethod method, string cookie)
    {
        using var wire = new Wire(app.Http.BaseAddress!);
        var session = await wire.Api.GetAsync(Session);
        return await wire.Api.SendAsync(
            method, Session, new StringContent($$"""{"key":"{{ApiClient.Key}}"}""", null, "application/json"),
            ("Cookie", $"{cookie}; {session.Cookie()}"), (session.Json.Fields("header"), session.Json.Fields("token")));
    }

    private static async Task<bool> IsAdmittedAsync(TestApp app, string cookie)
    {
        using var wire = new Wire(app.Http.BaseAddress!);
        return (await wire.Api.GetAsync("/dashboard/api/sites", ("Cookie", cookie))).Status == HttpStatusCode.OK;
    }
}
