using System.Runtime.CompilerServices;

namespace ViewportHub;

/// <summary>
/// Lies beneath a page's WebSocket, which swallows pings and empty frames without a word, and holds those to the rate too.
/// Where the host reads on its socket threads, it also moves a page that has much to say to the thread pool.
/// </summary>
internal sealed class MeteredStream(Stream inner, int messagesPerSecond, HubMetrics metrics, TimeProvider time, CancellationToken gone)
    : Stream
{
    // A message takes two reads at most, for its header and for the rest; the third is room to spare.
    private const int ReadsPerMessage = 3;
    private const int TurnMilliseconds = 16;
    private const int BytesPerTurn = 2048;

    private MessageThrottle _throttle = new((double)messagesPerSecond * ReadsPerMessage, time);
    private long _turn;
    private int _bytesInTurn;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var count = await inner.ReadAsync(buffer, cancellationToken);
        if (count == 0)
            return 0;

        if (_throttle.Next(1, count) is { Ticks: > 0 } wait)
            await _throttle.WaitAsync(wait, metrics, gone);

        if (HasUsedItsTurn(count) && !Thread.CurrentThread.IsThreadPoolThread)
            await Task.Yield();
        return count;
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        inner.WriteAsync(buffer, cancellationToken);

    public override Task FlushAsync(CancellationToken cancellationToken) => inner.FlushAsync(cancellationToken);

    public override void Flush() => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private bool HasUsedItsTurn(int count)
    {
        var turn = Environment.TickCount64 / TurnMilliseconds;
        (_turn, _bytesInTurn) = (turn, turn == _turn ? _bytesInTurn + count : count);
        return _bytesInTurn > BytesPerTurn;
    }
}
