using System.Net.WebSockets;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.SignalR.Protocol;
using ViewportHub.AspNetCore.Pages;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Speaks SignalR's protocol on a WebSocket that skipped negotiation, as the script's do. SignalR's own layers must also serve long
/// polling, streams and filters, and cost more than all that we do with a page.
/// </summary>
internal sealed class DirectConnection : IPageLink
{
    private const int SendSeconds = 10;
    private const int CloseSeconds = 5;

    private readonly Lock _lock = new();
    private readonly PooledBytes _received = new();
    private readonly DirectTransport _transport;
    private readonly WebSocket _socket;
    private readonly Carrier _carrier;
    private readonly WebSocketWriter _output;
    private bool _isGreeted;
    private bool _isListening;
    private bool _hasEnded;
    private bool _hasFinished;
    private int _silentSeconds;
    private int _closingSeconds;

    /// <summary>It keeps nothing of the request.</summary>
    public DirectConnection(DirectTransport transport, HttpContext http, WebSocket socket, Carrier carrier)
    {
        (_transport, _socket, _carrier) = (transport, socket, carrier);
        _output = new(socket, transport.Protocol);
        Page = transport.Pages.Open(http, http.User, this, carrier.Budget);
    }

    public static CloseMessage Dismissal { get; } = new(error: null, allowReconnect: false);

    public static CloseMessage Farewell { get; } = new(error: null, allowReconnect: true);

    public static CloseMessage Failure { get; } = new("Connection closed with an error.", allowReconnect: true);

    public PageConnection Page { get; }

    public Task SendAsync(string method, object?[] arguments) => _output.WriteAsync(new InvocationMessage(method, arguments));

    public void Abort() => EndSoon(Dismissal);

    public void EndSoon(HubMessage last) => ThreadPool.UnsafeQueueUserWorkItem(End, last, preferLocal: false);

    /// <summary>The page leaves at once. Its socket gets a few seconds to answer the closing frame. Hold no lock.</summary>
    public void End(HubMessage? last)
    {
        lock (_lock)
        {
            if (_hasEnded)
                return;
            _hasEnded = true;
            _transport.Leave(this);
        }

        _ = _output.CloseAsync(last);
        _carrier.Budget.StopWaiting();
    }

    /// <summary>Completes when the socket has closed, and disposes it.</summary>
    public async Task RunAsync()
    {
        try
        {
            while (true)
            {
                // Waiting with no buffer keeps a quiet page from holding one.
                _isListening = true;
                var part = await _socket.ReceiveAsync(Memory<byte>.Empty, default);
                if (part.MessageType != WebSocketMessageType.Close && !part.EndOfMessage)
                    part = await _socket.ReceiveAsync(_received.GetMemory(), default);
                _isListening = false;
                if (part.MessageType == WebSocketMessageType.Close)
                    break;
                _received.Advance(part.Count);
                await TakeMessagesAsync(fresh: part.Count);
            }
        }
        catch (Exception exception) when (Carrier.MeansGone(exception))
        {
            // All that arrived before has been dealt with.
        }
        catch (Exception exception)
        {
            _transport.LogFailed(exception);
            End(Failure);
        }

        End(last: null);
        await _output.CloseAsync(last: null);
        lock (_lock)
            _hasFinished = true;
        _transport.Forget(this);
        _socket.Dispose();
    }

    /// <summary>It counts heartbeats rather than read the clock, so that a process which was paused does not drop every page.</summary>
    public void EachSecond()
    {
        // A throttled page that has closed may have a large backlog, which is read only for so long.
        var isClosing = _hasEnded || (_carrier.Budget.IsWaiting && _carrier.HasClosed);
        var (sinceSend, isSending) = _output.CountSecond();
        if ((isClosing && ++_closingSeconds >= CloseSeconds) || (isSending && sinceSend >= SendSeconds))
        {
            Cut();
        }
        else if (_isListening && !_hasEnded && ++_silentSeconds == (_isGreeted ? MessageReader.SilenceSeconds : PageHub.HandshakeSeconds))
        {
            if (_isGreeted)
                Page.Metrics.Refused("silent");
            End(_isGreeted ? Farewell : new HandshakeResponseMessage("Handshake was canceled."));
        }
        else if (_isGreeted && sinceSend >= PageHub.KeepAliveSeconds)
        {
            _ = _output.WriteAsync(PingMessage.Instance);
        }
    }

    private void Cut()
    {
        End(last: null);
        // Kestrel may give a finished request's context to the next.
        lock (_lock)
        {
            if (!_hasFinished)
                _carrier.Cut();
        }
    }

    // All the answers to one frame leave as one.
    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder))]
    private async ValueTask TakeMessagesAsync(int fresh)
    {
        _output.Cork();
        for (var searched = _received.Length - fresh; NextMessage(searched) is { IsEmpty: false } message; searched = 0)
        {
            var start = _transport.Time.GetTimestamp();
            var answering = Take(message);
            var wait = _carrier.Budget.ChargeMessage(message.Length, _transport.Time.GetElapsedTime(start));
            _received.Remove(message.Length);
            // Only a whole message is a sign of life, or a byte now and then would hold a connection.
            _silentSeconds = 0;

            if (await answering is { } answer)
                await AnswerAsync(answer);
            // A client that does not read is not read from.
            await Page.SendQueue.Flushed;
            if (wait > TimeSpan.Zero)
            {
                await _output.UncorkAsync();
                await _carrier.Budget.WaitAsync(wait);
            }
        }

        await _output.UncorkAsync();
    }

    /// <summary>Empty if no whole one has arrived, or if the connection has ended.</summary>
    private ReadOnlyMemory<byte> NextMessage(int searched)
    {
        var end = _received.Bytes.Span[searched..].IndexOf(PageProtocol.RecordSeparator);
        var length = end < 0 ? _received.Length : searched + end + 1;
        if (length > _transport.MaxMessageBytes)
            End(_isGreeted ? Failure : new HandshakeResponseMessage("Handshake was canceled."));
        if (_hasEnded || _received.Length == 0)
            _received.Remove(_received.Length);
        return end < 0 || _hasEnded ? default : _received.Bytes[..length];
    }

    private ValueTask<HubMessage?> Take(ReadOnlyMemory<byte> message)
    {
        if (!_isGreeted)
            return new(_transport.Dispatcher.Greet(message));

        // Without the lock, a page could join just after it has left.
        lock (_lock)
            return _hasEnded ? default : _transport.Dispatcher.DispatchAsync(message, new(_transport.Pages, Page));
    }

    private Task AnswerAsync(HubMessage answer)
    {
        if (answer is CloseMessage or HandshakeResponseMessage { Error: not null })
            End(answer);
        _isGreeted = true;
        return _output.WriteAsync(answer);
    }
}
