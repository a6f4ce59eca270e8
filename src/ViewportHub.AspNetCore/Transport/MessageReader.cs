using System.Buffers;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.AspNetCore.Pages;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Hands the messages of one of SignalR's own transports to the hub, one at a time. It charges each to the
/// connection's budget, also those that reach no method of the hub, and it ends a connection that has fallen silent.
/// </summary>
internal sealed class MessageReader : PipeReader, IDuplexPipe
{
    public const int SilenceSeconds = 45;

    private readonly ConnectionContext _connection;
    private readonly PipeReader _inner;
    private readonly ConnectionBudget _budget;
    private readonly HubMetrics _metrics;
    private readonly TimeProvider _time;
    private PageConnection? _page;
    private long _messageBytes;
    private long _handedOnAt;
    private TimeSpan _wait;
    private bool _isListening;
    private int _silentSeconds;

    private MessageReader(ConnectionContext connection, ConnectionBudget budget, HubMetrics metrics, TimeProvider time)
    {
        _connection = connection;
        _inner = connection.Transport.Input;
        _budget = budget;
        _metrics = metrics;
        _time = time;
        Output = connection.Transport.Output;
    }

    public PipeReader Input => this;

    public PipeWriter Output { get; }

    public static void Install(ConnectionContext connection, ConnectionBudget budget, HubMetrics metrics, TimeProvider time)
    {
        var reader = new MessageReader(connection, budget, metrics, time);
        connection.Transport = reader;
        // Over long polling the polls are the signs of life.
        if (connection.Features.Get<IConnectionInherentKeepAliveFeature>()?.HasInherentKeepAlive != true)
            connection.Features.Get<IConnectionHeartbeatFeature>()?.OnHeartbeat(state => ((MessageReader)state).EachSecond(), reader);
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        _page ??= _connection.Features.Get<PageConnection>();
        if (_wait > TimeSpan.Zero)
            await _budget.WaitAsync(_wait);
        // A client that does not read is not read from.
        if (_page is not null)
            await _page.SendQueue.Flushed;

        _isListening = true;
        var result = FirstMessageOf(await _inner.ReadAsync(cancellationToken));
        _isListening = false;
        return result;
    }

    // SignalR never asks without waiting.
    public override bool TryRead(out ReadResult result) => throw new NotSupportedException();

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        if (_messageBytes > 0)
        {
            _wait = _budget.ChargeMessage(_messageBytes, _time.GetElapsedTime(_handedOnAt));
            // Only a whole message is a sign of life, or a byte now and then would hold a connection.
            _silentSeconds = 0;
        }
        else
        {
            _wait = _budget.ChargeRead();
        }

        _inner.AdvanceTo(consumed, examined);
    }

    public override void CancelPendingRead() => _inner.CancelPendingRead();

    public override void Complete(Exception? exception = null) => _inner.Complete(exception);

    private ReadResult FirstMessageOf(ReadResult received)
    {
        var buffer = received.Buffer;
        if (received.IsCanceled || buffer.PositionOf(PageProtocol.RecordSeparator) is not { } separator)
        {
            _messageBytes = 0;
            return received;
        }

        var message = buffer.Slice(buffer.Start, buffer.GetPosition(1, separator));
        _messageBytes = message.Length;
        _handedOnAt = _time.GetTimestamp();
        return new(message, isCanceled: false, isCompleted: received.IsCompleted && message.Length == buffer.Length);
    }

    // It counts heartbeats rather than read the clock, so that a process which was paused does not drop every page when it goes on.
    private void EachSecond()
    {
        if (!_isListening || ++_silentSeconds != SilenceSeconds)
            return;
        _metrics.Refused("silent");
        CancelPendingRead();
    }
}
