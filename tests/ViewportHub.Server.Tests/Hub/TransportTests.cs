using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.Metrics.Testing;
using Microsoft.Extensions.Logging;
using ViewportHub.AspNetCore.Transport;

namespace ViewportHub.Tests;

/// <summary>A socket that negotiates takes SignalR's own transport, so each test holds the direct one to what that does.</summary>
public sealed class TransportTests
{
    public static TheoryData<bool> Negotiates => [true, false];

    [Theory]
    [MemberData(nameof(Negotiates))]
    public async Task A_connection_counts_in_SignalRs_own_instruments(bool negotiates)
    {
        await using var app = await TestApp.StartAsync();
        using var active = Collect<long>(app, "active_connections");
        using var duration = Collect<double>(app, "connection.duration");

        using (var page = await RawPage.ConnectAsync(app.Http.BaseAddress!, negotiates))
            await page.SendAsync("{'type':7}");
        await active.WaitForMeasurementsAsync(2, Wait.Patience);
        await duration.WaitForMeasurementsAsync(1, Wait.Patience);

        Assert.Equal(["1 web_sockets", "-1 web_sockets"], active.GetMeasurementSnapshot().Select(Describe));
        Assert.Equal(("web_sockets", "normal_closure"), (duration.LastMeasurement!.Tags["signalr.transport"], StatusOf(duration)));

        static string Describe(CollectedMeasurement<long> one) => $"{one.Value} {one.Tags["signalr.transport"]}";
    }

    [Theory]
    [MemberData(nameof(Negotiates))]
    public async Task A_shutdown_closes_it(bool negotiates)
    {
        await using var app = await TestApp.StartAsync();
        using var duration = Collect<double>(app, "connection.duration");
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!, negotiates);
        await page.SettleAsync();

        var stopping = Task.Run(() => app.StopAsync());
        await Wait.UntilAsync(async () => await page.SettleAsync() is null);
        page.Dispose();
        await stopping;

        await duration.WaitForMeasurementsAsync(1, Wait.Patience);
        // In SignalR's own transport, the shutdown and the end of the request race to give the status.
        string?[] statuses = negotiates ? ["app_shutdown", "normal_closure"] : ["app_shutdown"];
        Assert.Contains(StatusOf(duration), statuses);
    }

    [Theory]
    [MemberData(nameof(Negotiates))]
    public async Task A_message_of_an_unknown_type_is_passed_over(bool negotiates)
    {
        await using var app = await TestApp.StartAsync(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)));
        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!, negotiates);

        await page.SendAsync("{'type':99}", RawPage.Call("Report", "{'width':800,'height':600}"));

        Assert.Equal("cross", Assert.Single((await page.SettleAsync())!).GetProperty("target").GetString());
    }

    [Theory]
    [MemberData(nameof(Negotiates))]
    public async Task Its_request_is_tagged_as_long_running_and_has_no_timeout(bool negotiates)
    {
        var (activity, timeout) = ((Activity?)null, new TimeoutSpy());
        await using var app = await TestApp.StartAsync(map: web =>
        {
            web.Use((http, next) =>
            {
                activity = http.Features.GetRequiredFeature<IHttpActivityFeature>().Activity;
                http.Features.Set<IHttpRequestTimeoutFeature>(timeout);
                return next(http);
            });
            web.MapViewportHub();
        });

        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!, negotiates);

        Assert.Equal("true", activity!.GetTagItem("http.long_running"));
        await Wait.UntilAsync(() => timeout.IsDisabled);
    }

    [Theory]
    [MemberData(nameof(Negotiates))]
    public async Task The_hubs_log_has_the_connections_id_in_its_scope(bool negotiates)
    {
        await using var app = await TestApp.StartAsync(hub => hub.Services.AddLogging(log => log.SetMinimumLevel(LogLevel.Debug)));

        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!, negotiates);
        await page.SettleAsync();

        var scopes = app.Log.First(line => line.Id.Name == "ReceivedHubInvocation").Scopes;
        var fields = scopes.OfType<IEnumerable<KeyValuePair<string, object?>>>().SelectMany(scope => scope);
        Assert.NotEmpty((string)Assert.Single(fields, field => field.Key == "TransportConnectionId").Value!);
    }

    [Fact]
    public async Task The_page_hub_refuses_a_connection_that_did_not_pass_its_gate()
    {
        await using var app = await TestApp.StartAsync(map: web => web.MapHub<PageHub>("/hubs/viewport"));

        using var page = await RawPage.ConnectAsync(app.Http.BaseAddress!);

        Assert.Null(await page.SettleAsync());
    }

    private static MetricCollector<T> Collect<T>(TestApp app, string name) where T : struct =>
        new(app.Services.GetRequiredService<IMeterFactory>(), "Microsoft.AspNetCore.Http.Connections", $"signalr.server.{name}");

    private static object? StatusOf(MetricCollector<double> duration) => duration.LastMeasurement!.Tags["signalr.connection.status"];

    private sealed class TimeoutSpy : IHttpRequestTimeoutFeature
    {
        public bool IsDisabled { get; private set; }

        public CancellationToken RequestTimeoutToken => default;

        public void DisableTimeout() => IsDisabled = true;
    }
}
