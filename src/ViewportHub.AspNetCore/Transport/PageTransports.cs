using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Limits;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Chooses how a request reaches the page hub: by a <see cref="DirectConnection"/> where it can, or by SignalR's own transports.
/// </summary>
internal sealed class PageTransports(
    HubConnectionHandler<PageHub> hub,
    ConnectionTelemetry telemetry,
    IOptions<ViewportHubOptions> options,
    HubMetrics metrics,
    TimeProvider time)
{
    // After a socket closes, its last messages are still read, but only for this long: a throttled page may have a large backlog.
    private static readonly TimeSpan CloseGrace = TimeSpan.FromSeconds(5);

    public RequestDelegate Before(RequestDelegate signalR, IApplicationBuilder pipeline)
    {
        pipeline.UseWebSockets(new() { KeepAliveInterval = TimeSpan.Zero })
            .Run(http => http.WebSockets.IsWebSocketRequest ? telemetry.ObserveAsync(http, ServeDirectlyAsync) : signalR(http));
        var direct = pipeline.Build();
        return http =>
        {
            // Over HTTP/2 a socket is one stream of a connection, and the direct transport acts on the whole connection.
            if (http.Features.Get<IHttpExtendedConnectFeature>()?.IsExtendedConnect == true)
                return ServeAsync(http, signalR, http.RequestAborted);
            if (IsUpgradeOnKestrel(http) && http.Features.Get<IConnectionLifetimeFeature>() is { } connection)
                return ServeAsync(http, PageGate.HasNegotiated(http.Request) ? signalR : direct, connection.ConnectionClosed);
            return signalR(http);
        };
    }

    private static bool IsUpgradeOnKestrel(HttpContext http) =>
        http.Features.Get<IHttpUpgradeFeature>()?.IsUpgradableRequest == true
        && http.Features.Get<IConnectionHeartbeatFeature>() is not null
        && http.Features.Get<IConnectionLifetimeNotificationFeature>() is not null;

    private Task ServeDirectlyAsync(HttpContext http) =>
        DirectConnection.ServeAsync(http, hub, ((MeteredUpgrade)http.Features.GetRequiredFeature<IHttpUpgradeFeature>()).Gone);

    private async Task ServeAsync(HttpContext http, RequestDelegate transport, CancellationToken closed)
    {
        using var gone = new CancellationTokenSource();
        await using var whenClosed = closed.UnsafeRegister(state => ((CancellationTokenSource)state!).CancelAfter(CloseGrace), gone);
        var features = http.Features;
        var budget = new ConnectionBudget(options.Value.Limits.MaxMessagesPerSecond, metrics, time);
        features.Set(budget);
        if (features.Get<IHttpExtendedConnectFeature>() is { IsExtendedConnect: true } connect)
            features.Set<IHttpExtendedConnectFeature>(new MeteredConnect(connect, budget, gone.Token));
        else
            features.Set<IHttpUpgradeFeature>(new MeteredUpgrade(features.GetRequiredFeature<IHttpUpgradeFeature>(), budget, gone.Token));
        // If the app calls UseWebSockets, the feature that it has set would accept the socket without the metered stream.
        features.Set<IHttpWebSocketFeature>(null);
        await transport(http);
    }

    private sealed record MeteredUpgrade(IHttpUpgradeFeature Inner, ConnectionBudget Budget, CancellationToken Gone) : IHttpUpgradeFeature
    {
        public bool IsUpgradableRequest => true;

        public async Task<Stream> UpgradeAsync() => new MeteredStream(await Inner.UpgradeAsync(), Budget, Gone);
    }

    private sealed record MeteredConnect(IHttpExtendedConnectFeature Inner, ConnectionBudget Budget, CancellationToken Gone)
        : IHttpExtendedConnectFeature
    {
        public bool IsExtendedConnect => true;

        public string Protocol => Inner.Protocol!;

        public async ValueTask<Stream> AcceptAsync() => new MeteredStream(await Inner.AcceptAsync(), Budget, Gone);
    }
}
