using System.Net.WebSockets;
using ViewportHub.AspNetCore.Limits;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>What a <see cref="DirectConnection"/> needs of whatever lies beneath its WebSocket: a request, or a bare socket.</summary>
internal abstract class Carrier(ConnectionBudget budget)
{
    public ConnectionBudget Budget => budget;

    /// <summary>The page has closed its end, though some of what it sent may be unread. It may cost a system call.</summary>
    public abstract bool HasClosed { get; }

    public static bool MeansGone(Exception exception) =>
        exception is WebSocketException or IOException or OperationCanceledException or ObjectDisposedException;

    /// <summary>Breaks the connection off, so that any read or write that waits fails.</summary>
    public abstract void Cut();
}
