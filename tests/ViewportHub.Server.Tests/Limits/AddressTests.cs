using Microsoft.AspNetCore.SignalR.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.Tests;

public sealed class AddressTests
{
    private const string Negotiate = "/hubs/viewport/negotiate";

    private static readonly (string, string) WrongKey = ("Authorization", "Bearer a-guess");

    private readonly FakeTimeProvider _time = new();

    [Theory]
    [InlineData("", "192.0.2.1", "192.0.2.2", 429)]
    [InlineData("10.0.0.0/8", "192.0.2.1", "192.0.2.2", 429)]
    [InlineData("127.0.0.1", "192.0.2.1", "192.0.2.2", 200)]
    [InlineData("127.0.0.1", "192.0.2.1", "192.0.2.2, 192.0.2.1", 429)]
    [InlineData("127.0.0.1", "192.0.2.1", "::ffff:192.0.2.1", 429)]
    [InlineData("127.0.0.0/8, 10.0.0.0/8", "192.0.2.1, 10.0.0.5", "192.0.2.2, 10.0.0.5", 200)]
    [InlineData("127.0.0.1", "192.0.2.1, 10.0.0.5", "192.0.2.2, 10.0.0.5", 429)]
    [InlineData("::1, 127.0.0.1", "2001:db8:0:1::1", "2001:db8:0:1::2", 429)]
    [InlineData("::1, 127.0.0.1", "2001:db8:0:1::1", "2001:db8:0:2::1", 200)]
    public async Task A_forwarded_address_counts_only_as_far_as_trusted_proxies_wrote_it(
        string proxies, string first, string second, int status)
    {
        await using var app = await StartAsync($"TrustedProxies={proxies}", "Limits:MaxConnectionsPerAddress=1");

        await app.ConnectAsync(null, From(first));

        (await app.Api.PostAsync(Negotiate, "", From(second))).Expect(status);
    }

    [Theory]
    [InlineData("proxy.example")]
    [InlineData("10.1")]
    [InlineData("10.0.0.0/33")]
    public async Task A_proxy_that_is_no_address_stops_the_start(string proxy) => Assert.Contains(
        $"ViewportHub:TrustedProxies has '{proxy}'",
        (await Assert.ThrowsAsync<StartupException>(() => StartAsync($"TrustedProxies={proxy}"))).Message);

    [Fact]
    public async Task Wrong_keys_lock_their_address_out_for_a_minute_and_no_other()
    {
        await using var app = await StartAsync("TrustedProxies=127.0.0.1", "Limits:MaxFailedSignInsPerMinute=5");

        var guesses = await Task.WhenAll(Enumerable.Range(0, 20).Select(_ => app.Api.GetAsync("/api/sites", WrongKey)));

        Assert.Equal(
            [(401, 5), (429, 15)],
            guesses.CountBy(answer => (int)answer.Status).Select(count => (count.Key, count.Value)).Order());
        Assert.Contains("MaxFailedSignInsPerMinute", (await app.Api.GetAsync("/api/sites")).Expect(429).Detail);
        (await app.Api.GetAsync("/api/sites", From("192.0.2.1"))).Expect(200);
        await app.OpenPageAsync(1000);
        Assert.Single(app.Log, entry => entry.Message.Contains("locked out", StringComparison.Ordinal));

        _time.Advance(TimeSpan.FromMinutes(1));
        (await app.Api.GetAsync("/api/sites")).Expect(200);
    }

    [Fact]
    public async Task A_request_with_no_key_is_no_guess()
    {
        await using var app = await StartAsync("Limits:MaxFailedSignInsPerMinute=1");

        using var keyless = await app.Http.GetAsync("/api/sites");

        Assert.Equal(401, (int)keyless.StatusCode);
        (await app.Api.GetAsync("/api/sites")).Expect(200);
    }

    [Theory]
    [InlineData("MaxPendingNegotiations", 503)]
    [InlineData("MaxPendingNegotiationsPerAddress", 429)]
    public async Task Only_negotiations_that_never_connect_add_up_and_they_keep_no_direct_WebSocket_out(string limit, int status)
    {
        await using var app = await StartAsync($"Limits:{limit}=2");
        for (var count = 0; count < 3; count++)
        {
            await using var client = new HubConnectionBuilder().WithUrl(new Uri(app.Http.BaseAddress!, "hubs/viewport")).Build();
            await client.StartAsync();
        }

        (await app.Api.PostAsync(Negotiate)).Expect(200);
        (await app.Api.PostAsync(Negotiate)).Expect(200);

        Assert.Contains(limit, (await app.Api.PostAsync($"{Negotiate}?id=any")).Expect(status).Detail);
        await app.OpenPageAsync(1000);
        _time.Advance(TimeSpan.FromSeconds(20));
        (await app.Api.PostAsync(Negotiate)).Expect(200);
    }

    [Fact]
    public async Task Zero_lifts_every_limit_by_address()
    {
        await using var app = await StartAsync(
            "Limits:MaxConnectionsPerAddress=0", "Limits:MaxPendingNegotiationsPerAddress=1", "Limits:MaxFailedSignInsPerMinute=1");

        for (var count = 0; count < 3; count++)
        {
            await app.OpenPageAsync(1000);
            (await app.Api.PostAsync(Negotiate)).Expect(200);
            (await app.Api.GetAsync("/api/sites", WrongKey)).Expect(401);
        }
    }

    private static (string, string) From(string addresses) => ("X-Forwarded-For", addresses);

    private Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(hub => hub.Services.AddSingleton<TimeProvider>(_time), settings);
}
