using System.Runtime.CompilerServices;
using ViewportHub.AspNetCore.Limits;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Charges the reads of a page's socket to its budget, since the WebSocket above handles pings and empty frames unseen.
/// A page that sends much at once goes to the back of the thread pool's queue, since its thread may serve other pages or accept them.
/// </summary>
internal sealed class MeteredStream(Stream inner, ConnectionBudget budget) : Stream
{
    private const int SliceMilliseconds = 16;
    private const int BytesPerSlice = 2048;

    private long _slice;
    private int _bytesInSlice;

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    // The WebSocket waits with an empty buffer, and then again with a small one of its own. The first would only add system calls.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        buffer.IsEmpty ? default : ReadAndChargeAsync(buffer, cancellationToken);

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) =>
        inner.WriteAsync(buffer, cancellationToken);

    public override Task FlushAsync(CancellationToken cancellationToken) => inner.FlushAsync(cancellationToken);

    public override void Flush() => throw new NotSupportedException();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            inner.Dispose();
        base.Dispose(disposing);
    }

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    private async ValueTask<int> ReadAndChargeAsync(Memory<byte> buffer, CancellationToken cancellationToken)
    {
        var count = await inner.ReadAsync(buffer, cancellationToken);
        if (count == 0)
            return 0;

        if (budget.ChargeRead() is { Ticks: > 0 } wait)
        {
            await budget.WaitAsync(wait);
            if (budget.HasStopped)
                return 0;
        }

        if (HasUsedItsTimeSlice(count))
            await Task.Yield();
        return count;
    }

    private bool HasUsedItsTimeSlice(int count)
    {
        var slice = Environment.TickCount64 / SliceMilliseconds;
        _bytesInSlice = slice == _slice ? _bytesInSlice + count : count;
        _slice = slice;
        if (_bytesInSlice <= BytesPerSlice)
            return false;
        _bytesInSlice = 0;
        return true;
    }
}
