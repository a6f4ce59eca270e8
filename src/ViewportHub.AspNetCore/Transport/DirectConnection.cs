using System.IO.Pipelines;
using System.Net.WebSockets;
using System.Security.Claims;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Connections.Features;
using Microsoft.AspNetCore.Http.Features;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Carries a WebSocket that skipped negotiation, as the script's do, straight to SignalR's hub. SignalR's own transport
/// must also serve long polling, and for that moves each message to another thread, which costs more than all that we do with it.
/// </summary>
internal sealed class DirectConnection : ConnectionContext, IDuplexPipe, IHttpContextFeature, IConnectionUserFeature
{
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(5);
    private static readonly PipeOptions OnTheSameThread = new(readerScheduler: PipeScheduler.Inline, useSynchronizationContext: false);

    private readonly Pipe _received = new(OnTheSameThread);
    private readonly WebSocket _socket;
    private readonly WebSocketWriter _output;

    private DirectConnection(HttpContext http, WebSocket socket)
    {
        _socket = socket;
        _output = new(socket, http.Features);
        HttpContext = http;
        User = http.User;
        ConnectionId = http.Connection.Id;
        Transport = this;
        // From Kestrel's connection come the heartbeat and the notice of a shutdown.
        Features = new FeatureCollection(http.Features);
        Features.Set<IHttpContextFeature>(this);
        Features.Set<IConnectionUserFeature>(this);
    }

    public override string ConnectionId { get; set; }

    public override IFeatureCollection Features { get; }

    public override IDictionary<object, object?> Items { get; set; } = new ConnectionItems();

    public override IDuplexPipe Transport { get; set; }

    public PipeReader Input => _received.Reader;

    public PipeWriter Output => _output;

    public HttpContext? HttpContext { get; set; }

    public ClaimsPrincipal? User { get; set; }

    public static bool MeansGone(Exception exception) =>
        exception is WebSocketException or IOException or OperationCanceledException or ObjectDisposedException;

    public static async Task ServeAsync(HttpContext http, ConnectionHandler hub, CancellationToken gone)
    {
        using var socket = await http.WebSockets.AcceptWebSocketAsync();
        var connection = new DirectConnection(http, socket) { ConnectionClosed = gone };
        var receiving = connection.ReceiveAsync();
        try
        {
            await hub.OnConnectedAsync(connection);
        }
        finally
        {
            await connection.CloseAsync(receiving);
        }
    }

    private async Task ReceiveAsync()
    {
        var writer = _received.Writer;
        try
        {
            // Waiting with no buffer keeps a quiet page from holding one.
            while ((await _socket.ReceiveAsync(Memory<byte>.Empty, default)).MessageType != WebSocketMessageType.Close)
            {
                var part = await _socket.ReceiveAsync(writer.GetMemory(), default);
                writer.Advance(part.Count);

                // The hub runs inside this flush for as long as it need not wait, so all its answers to one frame leave as one.
                _output.Cork();
                var handedOn = writer.FlushAsync();
                await _output.UncorkAsync();
                if ((await handedOn).IsCompleted || part.MessageType == WebSocketMessageType.Close)
                    break;
            }
        }
        catch (Exception exception) when (MeansGone(exception))
        {
            // What arrived before is still read by the hub.
        }
        finally
        {
            await writer.CompleteAsync();
        }
    }

    private async Task CloseAsync(Task receiving)
    {
        await _output.UncorkAsync();
        await _received.Reader.CompleteAsync();
        using var timeout = new CancellationTokenSource(CloseTimeout);
        try
        {
            await _socket.CloseAsync(WebSocketCloseStatus.NormalClosure, null, timeout.Token);
        }
        catch (Exception exception) when (MeansGone(exception))
        {
            HttpContext!.Abort();
        }

        await receiving;
    }
}
