using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Options;
using ViewportHub.Server.Hosting;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Server.Door;

/// <summary>Listens for Kestrel wherever a <see cref="PageDoor"/> can stand. Elsewhere Kestrel uses its own listener.</summary>
internal sealed class DoorListenerFactory(
    IServiceProvider services, IConfiguration configuration, IOptions<SocketTransportOptions> options, HubLogger<PageDoor> logger)
    : IConnectionListenerFactory, IConnectionListenerFactorySelector
{
    // A listener is not told whether its port has TLS, and a port that has must never answer in plain text.
    public bool CanBind(EndPoint endpoint) =>
        OperatingSystem.IsLinux() && endpoint is IPEndPoint && configuration[WebHostDefaults.PreferHostingUrlsKey] is null
        && ListenAddresses.Of(configuration).All(address => address.StartsWith("http://", StringComparison.OrdinalIgnoreCase));

    public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default)
    {
        var sockets = options.Value;
        var forKestrel = new SocketConnectionFactoryOptions
        {
            MaxReadBufferSize = sockets.MaxReadBufferSize,
            UnsafePreferInlineScheduling = sockets.UnsafePreferInlineScheduling,
        };
        try
        {
            var door = ActivatorUtilities.CreateInstance<PageDoor>(services);
            return new(new DoorListener(sockets.CreateBoundListenSocket(endpoint), sockets.Backlog, door, new(forKestrel, logger)));
        }
        catch (SocketException exception) when (exception.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            throw new AddressInUseException(exception.Message, exception);
        }
    }
}
