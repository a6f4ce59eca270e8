using System.Buffers;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>A queue of bytes that holds no array while it is empty, as it is for most of a page's life.</summary>
internal sealed class PooledBytes : IBufferWriter<byte>
{
    private const int MinBytes = 4096;

    private byte[] _array = [];
    private int _start;
    private int _end;

    public int Length => _end - _start;

    public ReadOnlyMemory<byte> Bytes => _array.AsMemory(_start, Length);

    public void Advance(int count) => _end += count;

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        if (_end + Math.Max(sizeHint, 1) > _array.Length)
        {
            var larger = ArrayPool<byte>.Shared.Rent(Length + Math.Max(sizeHint, Math.Max(Length, MinBytes)));
            Bytes.CopyTo(larger);
            ArrayPool<byte>.Shared.Return(_array);
            (_array, _start, _end) = (larger, 0, Length);
        }

        return _array.AsMemory(_end);
    }

    public void Remove(int count)
    {
        _start += count;
        if (Length == 0)
            ArrayPool<byte>.Shared.Return(TakeAll().Array!);
    }

    /// <summary>The caller gives the array back to the pool.</summary>
    public ArraySegment<byte> TakeAll()
    {
        var all = new ArraySegment<byte>(_array, _start, Length);
        (_array, _start, _end) = ([], 0, 0);
        return all;
    }
}
