using System.Buffers;
using System.IO.Pipelines;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Features;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>Sends what each flush holds as one text message, and keeps no buffer in between. SignalR writes one at a time.</summary>
internal sealed class WebSocketWriter : PipeWriter
{
    private const int MinBufferBytes = 1024;
    private const long SendTimeoutMilliseconds = 10_000;
    private const long NotSending = long.MaxValue;

    private readonly WebSocket _socket;
    private readonly IConnectionLifetimeFeature _connection;
    private byte[] _buffer = [];
    private int _length;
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

    public override async ValueTask<FlushResult> FlushAsync(CancellationToken cancellationToken = default)
    {
        var (buffer, length) = (_buffer, _length);
        (_buffer, _length) = ([], 0);
        try
        {
            Volatile.Write(ref _sendingSince, Environment.TickCount64);
            await _socket.SendAsync(buffer.AsMemory(0, length), WebSocketMessageType.Text, endOfMessage: true, cancellationToken);
            return new(isCanceled: false, isCompleted: false);
        }
        catch (Exception exception) when (DirectConnection.MeansGone(exception))
        {
            // Throwing would end the connection before the hub has read the last messages of a page that has gone.
            return new(isCanceled: false, isCompleted: true);
        }
        finally
        {
            Volatile.Write(ref _sendingSince, NotSending);
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>Half a message cannot be taken back, so this ends a connection that is in the middle of one.</summary>
    public override void CancelPendingFlush() => AbortIfSendingFor(milliseconds: 0);

    public override void Complete(Exception? exception = null)
    {
    }

    // On another thread, since aborting can run the hub's clean-up, and the caller may hold a page's lock.
    private void AbortIfSendingFor(long milliseconds)
    {
        if (Environment.TickCount64 - Volatile.Read(ref _sendingSince) >= milliseconds)
            ThreadPool.UnsafeQueueUserWorkItem(connection => connection.Abort(), _connection, preferLocal: false);
    }
}
