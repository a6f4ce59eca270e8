using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Diagnostics;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>Counts a connection from the moment that its transport opens, so that one with no handshake counts too.</summary>
internal sealed class PageConnectionHandler(
    ConnectionCounter connections,
    IOptions<ViewportHubOptions> options,
    HubMetrics metrics,
    TimeProvider time,
    HubLifetimeManager<PageHub> lifetimeManager,
    ILoggerFactory loggerFactory,
    IUserIdProvider userIdProvider,
    IServiceScopeFactory scopeFactory)
    : HubConnectionHandler<PageHub>(
        lifetimeManager,
        new PageProtocol(options.Value.Limits.MaxMessageDepth, metrics),
        Options.Create(PageHub.OptionsFor(options.Value.Limits)),
        Options.Create(new HubOptions<PageHub>()),
        new RefusalsAtDebug(loggerFactory),
        userIdProvider,
        scopeFactory)
{
    public override async Task OnConnectedAsync(ConnectionContext connection)
    {
        var http = connection.GetHttpContext()!;
        var address = http.Connection.RemoteIpAddress;
        if (PageGate.HasNegotiated(http.Request))
            connections.Settle(address);

        // The gate has already refused most, with a reason. Only a race gets here, and a plain close lets it retry.
        if (!connections.TryEnter(address))
            return;

        try
        {
            // A metered WebSocket has its budget already.
            var budget = http.Features.Get<Carrier>()?.Budget ?? new(options.Value.Limits.MaxMessagesPerSecond, metrics, time);
            connection.Features.Set(budget);
            MessageReader.Install(connection, budget, metrics, time);
            await base.OnConnectedAsync(connection);
        }
        finally
        {
            connections.Leave(address);
        }
    }
}
