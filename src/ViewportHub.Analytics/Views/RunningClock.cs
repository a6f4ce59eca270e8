using System.Buffers.Binary;

namespace ViewportHub.Analytics.Views;

/// <summary>
/// Says that a view was still visible when it was written. Its time since then is not written view by view: the writer stores
/// only its own clock, and readers add the difference.
/// </summary>
/// <param name="Since">The writer's clock at the view's last update, in milliseconds.</param>
/// <param name="IsEngaged">The time also counts as engaged.</param>
/// <param name="Holding">The terms of the boundaries for which it counts.</param>
internal sealed record RunningClock(long Since, bool IsEngaged, long[] Holding)
{
    /// <summary>A running view is written again after this long. That bounds the error if the update that stops it is lost.</summary>
    public const long RenewalMilliseconds = 3_600_000;

    private const long MaxMilliseconds = RenewalMilliseconds + 60_000;

    /// <summary>A view that has moved between nodes can have a clock of each, such as that of one that crashed.</summary>
    public Guid Writer { get; init; }

    private int PackedBytes => OffsetOfTerm(Holding.Length);

    /// <summary>The stored form, which cannot change. Null for none.</summary>
    public static byte[]? Pack(RunningClock[] clocks)
    {
        if (clocks.Length == 0)
            return null;
        var length = 0;
        foreach (var clock in clocks)
            length += clock.PackedBytes;
        var bytes = new byte[length];
        var entry = bytes.AsSpan();
        foreach (var clock in clocks)
        {
            clock.Writer.TryWriteBytes(entry);
            BinaryPrimitives.WriteInt64LittleEndian(entry[16..], clock.Since);
            entry[24] = (byte)(clock.IsEngaged ? 1 : 0);
            BinaryPrimitives.WriteUInt16LittleEndian(entry[25..], (ushort)clock.Holding.Length);
            for (var index = 0; index < clock.Holding.Length; index++)
                BinaryPrimitives.WriteInt64LittleEndian(entry[OffsetOfTerm(index)..], clock.Holding[index]);
            entry = entry[clock.PackedBytes..];
        }

        return bytes;
    }

    public static RunningClock[] Unpack(ReadOnlySpan<byte> bytes)
    {
        RunningClock[] clocks = [];
        for (var entry = bytes; !entry.IsEmpty; entry = entry[clocks[^1].PackedBytes..])
        {
            var holding = new long[BinaryPrimitives.ReadUInt16LittleEndian(entry[25..])];
            for (var index = 0; index < holding.Length; index++)
                holding[index] = BinaryPrimitives.ReadInt64LittleEndian(entry[OffsetOfTerm(index)..]);
            var since = BinaryPrimitives.ReadInt64LittleEndian(entry[16..]);
            clocks = [.. clocks, new(since, IsEngaged: entry[24] != 0, holding) { Writer = new(entry[..16]) }];
        }

        return clocks;
    }

    /// <summary>For how long it has run, given each writer's last stored clock.</summary>
    public long Elapsed(Dictionary<Guid, long> writerClocks) =>
        writerClocks.TryGetValue(Writer, out var now) ? Math.Clamp(now - Since, 0, MaxMilliseconds) : 0;

    private static int OffsetOfTerm(int index) => 27 + (index * sizeof(long));
}
