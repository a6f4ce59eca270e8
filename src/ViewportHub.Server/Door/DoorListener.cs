using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using ViewportHub.Server.Hosting;

namespace ViewportHub.Server.Door;

/// <summary>Shows each new connection to the <see cref="PageDoor"/>, and gives Kestrel those that it leaves.</summary>
internal sealed class DoorListener : IConnectionListener
{
    private const int TcpDeferAccept = 9;
    private const int MaxAcceptsInARow = 16;

    private readonly Socket _socket;
    private readonly PageDoor _door;
    private readonly SocketConnectionContextFactory _forKestrel;
    private int _acceptsInARow;

    public DoorListener(Socket bound, int backlog, PageDoor door, SocketConnectionContextFactory forKestrel)
    {
        (_socket, _door, _forKestrel) = (bound, door, forKestrel);
        EndPoint = bound.LocalEndPoint!;
        // Accepted sockets inherit it.
        bound.NoDelay = true;
        DeferAccepts(bound);
        InlineSockets.CompleteInline(bound);
        bound.Listen(backlog);
    }

    public EndPoint EndPoint { get; }

    public async ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default)
    {
        while (true)
        {
            try
            {
                // A rush of connections moves to the thread pool, or it would hold up the pages of this socket thread.
                if (++_acceptsInARow > MaxAcceptsInARow && !Thread.CurrentThread.IsThreadPoolThread)
                    await Task.Yield();
                var accepting = _socket.AcceptAsync(cancellationToken);
                if (!accepting.IsCompleted)
                    _acceptsInARow = 0;
                var socket = await accepting;
                if (!_door.TryTake(socket))
                    return _forKestrel.Create(socket);
            }
            catch (Exception exception)
                when (exception is ObjectDisposedException or SocketException { SocketErrorCode: SocketError.OperationAborted })
            {
                return null;
            }
            catch (SocketException)
            {
                // The client has given up while it waited, or the process has run out of files for now.
            }
        }
    }

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default)
    {
        _socket.Dispose();
        return default;
    }

    public ValueTask DisposeAsync()
    {
        _socket.Dispose();
        _forKestrel.Dispose();
        return default;
    }

    /// <summary>Linux then holds a connection back for a second or until its first bytes are there, so the door never waits.</summary>
    private static void DeferAccepts(Socket socket)
    {
        try
        {
            socket.SetRawSocketOption((int)ProtocolType.Tcp, TcpDeferAccept, BitConverter.GetBytes(1));
        }
        catch (SocketException)
        {
            // A sandbox may lack the option. More pages then reach the hub through Kestrel.
        }
    }
}
