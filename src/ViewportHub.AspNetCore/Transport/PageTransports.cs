using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;

namespace ViewportHub;

/// <summary>Chooses how a request reaches the page hub: by a <see cref="DirectConnection"/> where it can, or by SignalR's own transports.</summary>
internal sealed class PageTransports(HubConnectionHandler<PageHub> hub, IOptions<ViewportHubOptions> options, HubMetrics metrics, TimeProvider time)
{
    // A page that has gone gets a moment for its last words to be read, but a throttled one not the time for all its backlog.
    private static readonly TimeSpan LastWords = TimeSpan.FromSeconds(5);

    public RequestDelegate Before(RequestDelegate signalR, IApplicationBuilder pipeline)
    {
        pipeline.UseWebSockets(new() { KeepAliveInterval = TimeSpan.Zero })
            .Run(http => http.WebSockets.IsWebSocketRequest ? DirectConnection.ServeAsync(http, hub, UpgradeOf(http).Gone) : signalR(http));
        var direct = pipeline.Build();
        return http => IsUpgradeOnKestrel(http) ? ServeAsync(http, PageGate.HasNegotiated(http.Request) ? signalR : direct) : signalR(http);
    }

    private static bool IsUpgradeOnKestrel(HttpContext http) =>
        http.Features.Get<IHttpUpgradeFeature>()?.IsUpgradableRequest == true
        && http.Features.Get<IConnectionHeartbeatFeature>() is not null && http.Features.Get<IConnectionLifetimeFeature>() is not null;

    private static MeteredUpgrade UpgradeOf(HttpContext http) => (MeteredUpgrade)http.Features.GetRequiredFeature<IHttpUpgradeFeature>();

    private async Task ServeAsync(HttpContext http, RequestDelegate transport)
    {
        using var gone = new CancellationTokenSource();
        await using var whenClosed = http.Features.GetRequiredFeature<IConnectionLifetimeFeature>().ConnectionClosed
            .UnsafeRegister(state => ((CancellationTokenSource)state!).CancelAfter(LastWords), gone);
        http.Features.Set<IHttpUpgradeFeature>(new MeteredUpgrade(http.Features.GetRequiredFeature<IHttpUpgradeFeature>(), this, gone.Token));
        // That of an app's own UseWebSockets would upgrade past the meter.
        http.Features.Set<IHttpWebSocketFeature>(null);
        await transport(http);
    }

    private MeteredStream Meter(Stream stream, CancellationToken gone) => new(stream, options.Value.Limits.MaxMessagesPerSecond, metrics, time, gone);

    private sealed record MeteredUpgrade(IHttpUpgradeFeature Inner, PageTransports Owner, CancellationToken Gone) : IHttpUpgradeFeature
    {
        public bool IsUpgradableRequest => true;

        public async Task<Stream> UpgradeAsync() => Owner.Meter(await Inner.UpgradeAsync(), Gone);
    }
}
