using System.Buffers;
using System.IO.Pipelines;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>Sends whole SignalR messages as text messages, and keeps no buffer in between. SignalR writes one at a time.</summary>
internal sealed class WebSocketWriter : PipeWriter
{
    private const int MinBufferBytes = 1024;
    private const int MaxHeldBytes = 4096;
    private const long SendTimeoutMilliseconds = 10_000;
    private const long NotSending = long.MaxValue;

    private readonly Lock _lock = new();
    private readonly WebSocket _socket;
    private readonly IConnectionLifetimeFeature _connection;
    private byte[] _buffer = [];
    private int _length;
    private ArraySegment<byte> _held;
    private bool _isCorked;
    private bool _hasGone;
    private Task _sending = Task.CompletedTask;
    private long _sendingSince = NotSending;

    public WebSocketWriter(WebSocket socket, IFeatureCollection features)
    {
        _socket = socket;
        _connection = features.GetRequiredFeature<IConnectionLifetimeFeature>();
        features.GetRequiredFeature<IConnectionHeartbeatFeature>()
            .OnHeartbeat(state => ((WebSocketWriter)state).AbortIfSendingFor(SendTimeoutMilliseconds), this);
    }

    public override void Advance(int bytes) => _length += bytes;

    public override Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public override Memory<byte> GetMemory(int sizeHint = 0)
    {
        if (_length + Math.Max(sizeHint, 1) > _buffer.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(_length + Math.Max(sizeHint, Math.Max(_length, MinBufferBytes)));
            _buffer.AsSpan(0, _length).CopyTo(larger);
            ArrayPool<byte>.Shared.Return(_buffer);
            _buffer = larger;
        }

        return _buffer.AsMemory(_length);
    }

    /// <summary>Holds small flushes back until <see cref="UncorkAsync"/>, since a send costs far more than the bytes in it.</summary>
    public void Cork()
    {
        lock (_lock)
            _isCorked = true;
    }

    public Task UncorkAsync()
    {
        lock (_lock)
        {
            _isCorked = false;
            return _held.Count > 0 ? SendHeld() : Task.CompletedTask;
        }
    }

    public override async ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        var sending = Task.CompletedTask;
        lock (_lock)
        {
            _held = Concatenate(_held, new(_buffer, 0, _length));
            (_buffer, _length) = ([], 0);
            if (!_isCorked || _held.Count > MaxHeldBytes || !_sending.IsCompleted)
                sending = SendHeld(cancellationToken);
        }

        await sending;
        return new(isCanceled: false, isCompleted: _hasGone);
    }

    /// <summary>Half a message cannot be taken back, so this ends a connection that is in the middle of one.</summary>
    public override void CancelPendingFlush() => AbortIfSendingFor(milliseconds: 0);

    public override void Complete(Exception? exception = null)
    {
    }

    /// <summary>It takes over both pooled arrays.</summary>
    private static ArraySegment<byte> Concatenate(ArraySegment<byte> first, ArraySegment<byte> second)
    {
        if (first.Array is null)
            return second;
        var both = new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(first.Count + second.Count), 0, first.Count + second.Count);
        first.CopyTo(both);
        second.CopyTo(both[first.Count..]);
        ArrayPool<byte>.Shared.Return(first.Array);
        ArrayPool<byte>.Shared.Return(second.Array!);
        return both;
    }

    private Task SendHeld(CancellationToken cancellationToken = default)
    {
        (var message, _held) = (_held, default);
        return _sending = SendAsync(_sending, message, cancellationToken);
    }

    private async Task SendAsync(Task previous, ArraySegment<byte> message, CancellationToken cancellationToken)
    {
        await previous;
        try
        {
            Volatile.Write(ref _sendingSince, Environment.TickCount64);
            await _socket.SendAsync(message.AsMemory(), WebSocketMessageType.Text, endOfMessage: true, cancellationToken);
        }
        catch (Exception exception) when (DirectConnection.MeansGone(exception))
        {
            // Throwing would end the connection before the hub has read the last messages of a page that has gone.
            _hasGone = true;
        }
        finally
        {
            Volatile.Write(ref _sendingSince, NotSending);
            ArrayPool<byte>.Shared.Return(message.Array!);
        }
    }

    // On another thread, since aborting can run the hub's clean-up, and the caller may hold a page's lock.
    private void AbortIfSendingFor(long milliseconds)
    {
        if (Environment.TickCount64 - Volatile.Read(ref _sendingSince) >= milliseconds)
            ThreadPool.UnsafeQueueUserWorkItem(connection => connection.Abort(), _connection, preferLocal: false);
    }
}
