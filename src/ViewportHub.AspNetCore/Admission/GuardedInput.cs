using System.Buffers;
using System.IO.Pipelines;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;

namespace ViewportHub;

/// <summary>
/// Watches a connection's bytes for what never reaches the hub's methods. Pings, unknown methods and malformed calls are
/// held to the message rate here, and silence ends a connection. What <see cref="ReportShortcut"/> takes, SignalR never sees.
/// </summary>
internal sealed class GuardedInput : PipeReader, IDuplexPipe
{
    private const int SilenceSeconds = 45;
    private const double CostOfAFragment = 0.25;

    private readonly ConnectionContext _connection;
    private readonly PipeReader _inner;
    private readonly HubMetrics _metrics;
    private PageConnection? _page;
    private MessageThrottle _throttle;
    private ReadOnlySequence<byte> _buffer;
    private TimeSpan _wait;
    private bool _isListening;
    private int _silentSeconds;

    private GuardedInput(ConnectionContext connection, ViewportHubLimits limits, HubMetrics metrics, TimeProvider time)
    {
        (_connection, _inner, Output) = (connection, connection.Transport.Input, connection.Transport.Output);
        (_metrics, _throttle) = (metrics, new(limits.MaxMessagesPerSecond, time));
    }

    public PipeReader Input => this;

    public PipeWriter Output { get; }

    public static void Install(ConnectionContext connection, ViewportHubLimits limits, HubMetrics metrics, TimeProvider time)
    {
        var input = new GuardedInput(connection, limits, metrics, time);
        connection.Transport = input;
        // Over long polling the polls are the signs of life.
        if (connection.Features.Get<IConnectionInherentKeepAliveFeature>()?.HasInherentKeepAlive != true)
            connection.Features.Get<IConnectionHeartbeatFeature>()?.OnHeartbeat(state => ((GuardedInput)state).EachSecond(), input);
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<ReadResult> ReadAsync(CancellationToken cancellationToken = default)
    {
        while (true)
        {
            if (_wait > TimeSpan.Zero)
                await _throttle.WaitAsync(_wait, _metrics, _connection.ConnectionClosed);

            _isListening = true;
            var result = await _inner.ReadAsync(cancellationToken);
            (_buffer, _isListening) = (result.Buffer, false);

            _page ??= _connection.Features.Get<PageConnection>();
            if (result.IsCanceled || _page is null || ReportShortcut.TryTake(_buffer, _page) is not (> 0 and var length))
                return result;
            AdvanceTo(_buffer.GetPosition(length));
            await _page.ReadyForMoreAsync();
        }
    }

    public override bool TryRead(out ReadResult result)
    {
        var hasRead = _inner.TryRead(out result);
        _buffer = result.Buffer;
        return hasRead;
    }

    public override void AdvanceTo(SequencePosition consumed) => AdvanceTo(consumed, consumed);

    public override void AdvanceTo(SequencePosition consumed, SequencePosition examined)
    {
        var (taken, messages) = (_buffer.Slice(_buffer.Start, consumed), 0);
        foreach (var segment in taken)
            messages += segment.Span.Count(PageProtocol.RecordSeparator);
        // Only a whole message is a sign of life, or a byte now and then would hold a connection.
        if (messages > 0)
            _silentSeconds = 0;
        (_wait, _buffer) = (_throttle.Next(Math.Max(messages, CostOfAFragment), taken.Length), default);
        _inner.AdvanceTo(consumed, examined);
    }

    // On another thread: a direct connection's reader would go on at once, into the hub's clean-up, and the caller may hold a page's lock.
    public override void CancelPendingRead() =>
        ThreadPool.UnsafeQueueUserWorkItem(reader => reader.CancelPendingRead(), _inner, preferLocal: false);

    public override void Complete(Exception? exception = null) => _inner.Complete(exception);

    // Beats are counted, not the clock read, so that a process which was paused does not drop every page when it goes on.
    private void EachSecond()
    {
        if (!_isListening || ++_silentSeconds != SilenceSeconds)
            return;
        _metrics.Refused("silent");
        CancelPendingRead();
    }
}
