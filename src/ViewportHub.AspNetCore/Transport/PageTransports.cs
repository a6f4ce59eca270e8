using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;

namespace ViewportHub;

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
    // A page that has gone gets a moment for its last words to be read, but a throttled one not the time for all its backlog.
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(5);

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
        await using var whenClosed = closed.UnsafeRegister(state => ((CancellationTokenSource)state!).CancelAfter(LastWords), gone);
        var features = http.Features;
        if (features.Get<IHttpExtendedConnectFeature>() is { IsExtendedConnect: true } connect)
            features.Set<IHttpExtendedConnectFeature>(new MeteredConnect(connect, this, gone.Token));
        else
            features.Set<IHttpUpgradeFeature>(new MeteredUpgrade(features.GetRequiredFeature<IHttpUpgradeFeature>(), this, gone.Token));
        // That of an app's own UseWebSockets would upgrade past the meter.
        features.Set<IHttpWebSocketFeature>(null);
        await transport(http);
    }

    private MeteredStream Meter(Stream stream, CancellationToken gone) =>
        new(stream, options.Value.Limits.MaxMessagesPerSecond, metrics, time, gone);

    private sealed record MeteredUpgrade(IHttpUpgradeFeature Inner, PageTransports Owner, CancellationToken Gone) : IHttpUpgradeFeature
    {
        public bool IsUpgradableRequest => true;

        public async Task<Stream> UpgradeAsync() => Owner.Meter(await Inner.UpgradeAsync(), Gone);
    }

    private sealed record MeteredConnect(IHttpExtendedConnectFeature Inner, PageTransports Owner, CancellationToken Gone)
        : IHttpExtendedConnectFeature
    {
        public bool IsExtendedConnect => true;

        public string Protocol => Inner.Protocol!;

        public async ValueTask<Stream> AcceptAsync() => Owner.Meter(await Inner.AcceptAsync(), Gone);
    }
}
