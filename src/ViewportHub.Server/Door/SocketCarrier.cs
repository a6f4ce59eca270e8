using System.Net.Sockets;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.AspNetCore.Transport;

namespace ViewportHub.Server.Door;

/// <summary>A page's bare TCP socket on Linux.</summary>
internal sealed class SocketCarrier(Socket socket, ConnectionBudget budget) : Carrier(budget)
{
    private const int TcpInfo = 11;
    private const byte Established = 1;

    public override bool HasClosed
    {
        get
        {
            Span<byte> state = stackalloc byte[1];
            try
            {
                socket.GetRawSocketOption((int)ProtocolType.Tcp, TcpInfo, state);
                return state[0] != Established;
            }
            catch (Exception exception) when (exception is SocketException or ObjectDisposedException)
            {
                return !socket.Connected;
            }
        }
    }

    public override void Cut() => socket.Close(timeout: 0);
}
