using System.Buffers;
using System.Net.WebSockets;
using Microsoft.AspNetCore.SignalR.Protocol;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>Sends whole SignalR messages as text, in order. It does not throw for a page that has gone.</summary>
internal sealed class WebSocketWriter(WebSocket socket, IHubProtocol protocol)
{
    private const int MaxHeldBytes = 4096;

    private readonly Lock _lock = new();
    private readonly PooledBytes _held = new();
    private bool _isCorked;
    private bool _isClosed;
    private int _secondsSinceSend;
    private Task _sending = Task.CompletedTask;

    /// <summary>Counts a heartbeat. Gives the number since the last send began, and whether that is still under way.</summary>
    public (int Seconds, bool IsSending) CountSecond()
    {
        lock (_lock)
            return (Interlocked.Increment(ref _secondsSinceSend), !_sending.IsCompleted);
    }

    /// <summary>Holds small messages back until <see cref="UncorkAsync"/>, since a send costs far more than the bytes in it.</summary>
    public void Cork() => _isCorked = true;

    public Task UncorkAsync()
    {
        lock (_lock)
        {
            _isCorked = false;
            return _held.Length > 0 ? SendHeld() : Task.CompletedTask;
        }
    }

    public Task WriteAsync(HubMessage message)
    {
        lock (_lock)
        {
            if (_isClosed)
                return Task.CompletedTask;
            Append(message);
            return _isCorked && _held.Length <= MaxHeldBytes && _sending.IsCompleted ? Task.CompletedTask : SendHeld();
        }
    }

    /// <summary>Sends what it holds and a last message, and then the WebSocket's closing frame. Only the first call counts.</summary>
    public Task CloseAsync(HubMessage? last)
    {
        lock (_lock)
        {
            if (_isClosed)
                return _sending;
            _isClosed = true;
            if (last is not null)
                Append(last);
            return _sending = SendCloseAsync(_held.Length > 0 ? SendHeld() : _sending);
        }
    }

    private void Append(HubMessage message)
    {
        if (message is HandshakeResponseMessage { Error: null })
            _held.Write(HandshakeProtocol.GetSuccessfulHandshake(protocol));
        else if (message is HandshakeResponseMessage refusal)
            HandshakeProtocol.WriteResponseMessage(refusal, _held);
        else
            protocol.WriteMessage(message, _held);
    }

    private Task SendHeld() => _sending = SendAsync(_sending, _held.TakeAll());

    private async Task SendAsync(Task previous, ArraySegment<byte> messages)
    {
        await previous;
        try
        {
            Volatile.Write(ref _secondsSinceSend, 0);
            await socket.SendAsync(messages.AsMemory(), WebSocketMessageType.Text, endOfMessage: true, default);
        }
        catch (Exception exception) when (Carrier.MeansGone(exception))
        {
            // Throwing would end the connection before the hub has read the last messages of a page that has gone.
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(messages.Array!);
        }
    }

    private async Task SendCloseAsync(Task previous)
    {
        await previous;
        try
        {
            await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, default);
        }
        catch (Exception exception) when (Carrier.MeansGone(exception))
        {
            // There is nobody left to tell.
        }
    }
}
