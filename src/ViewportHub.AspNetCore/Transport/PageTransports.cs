using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Limits;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Chooses how a request reaches its page: by a <see cref="DirectConnection"/> where it can, or by SignalR's own transports.
/// </summary>
internal sealed class PageTransports(DirectTransport direct, ConnectionTelemetry telemetry)
{
    // After a socket closes, its last messages are still read, but only for this long: a throttled page may have a large backlog.
    private static readonly TimeSpan CloseGrace = TimeSpan.FromSeconds(5);

    public RequestDelegate Before(RequestDelegate signalR, IApplicationBuilder pipeline)
    {
        pipeline.UseWebSockets(new() { KeepAliveInterval = TimeSpan.Zero })
            .Run(http => http.WebSockets.IsWebSocketRequest ? telemetry.ObserveAsync(http, ServeDirectlyAsync) : signalR(http));
        var directly = pipeline.Build();
        return http =>
        {
            if (Meter(http) is not { } carrier)
                return signalR(http);
            return PageGate.HasNegotiated(http.Request) ? ServeNegotiatedAsync(http, signalR, carrier) : directly(http);
        };
    }

    /// <summary>Has the request's socket charged to a budget. Null for another request, and for a server other than Kestrel.</summary>
    private RequestCarrier? Meter(HttpContext http)
    {
        var features = http.Features;
        RequestCarrier carrier;
        if (features.Get<IHttpExtendedConnectFeature>() is { IsExtendedConnect: true } connect)
        {
            // Over HTTP/2 a socket is one stream of a connection.
            carrier = new(http, direct.NewBudget(), http.RequestAborted);
            features.Set<IHttpExtendedConnectFeature>(new MeteredConnect(connect, carrier.Budget));
        }
        else if (features.Get<IHttpUpgradeFeature>() is { IsUpgradableRequest: true } upgrade
            && features.Get<IConnectionLifetimeFeature>() is { } connection)
        {
            carrier = new(http, direct.NewBudget(), connection.ConnectionClosed);
            features.Set<IHttpUpgradeFeature>(new MeteredUpgrade(upgrade, carrier.Budget));
        }
        else
        {
            return null;
        }

        features.Set<Carrier>(carrier);
        // If the app calls UseWebSockets, the feature that it has set would accept the socket without the metered stream.
        features.Set<IHttpWebSocketFeature>(null);
        return carrier;
    }

    private static async Task ServeNegotiatedAsync(HttpContext http, RequestDelegate signalR, RequestCarrier carrier)
    {
        using var gone = new CancellationTokenSource();
        await using var whenGone = gone.Token.Register(carrier.Budget.StopWaiting);
        await using var whenClosed = carrier.Closed.Register(() => gone.CancelAfter(CloseGrace));
        await signalR(http);
    }

    private async Task ServeDirectlyAsync(HttpContext http)
    {
        if (direct.Open(http, await http.WebSockets.AcceptWebSocketAsync(), http.Features.GetRequiredFeature<Carrier>()) is not { } page)
            return;
        using var closed = new CancellationTokenSource();
        http.CloseWhenSignInEnds(() => page.EndSoon(DirectConnection.Farewell), closed.Token);
        await page.RunAsync();
        await closed.CancelAsync();
    }

    private sealed class RequestCarrier(HttpContext http, ConnectionBudget budget, CancellationToken closed) : Carrier(budget)
    {
        public CancellationToken Closed => closed;

        public override bool HasClosed => closed.IsCancellationRequested;

        public override void Cut() => http.Abort();
    }

    private sealed record MeteredUpgrade(IHttpUpgradeFeature Inner, ConnectionBudget Budget) : IHttpUpgradeFeature
    {
        public bool IsUpgradableRequest => true;

        public async Task<Stream> UpgradeAsync() => new MeteredStream(await Inner.UpgradeAsync(), Budget);
    }

    private sealed record MeteredConnect(IHttpExtendedConnectFeature Inner, ConnectionBudget Budget) : IHttpExtendedConnectFeature
    {
        public bool IsExtendedConnect => true;

        public string Protocol => Inner.Protocol!;

        public async ValueTask<Stream> AcceptAsync() => new MeteredStream(await Inner.AcceptAsync(), Budget);
    }
}
