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

    /// <summary>The stored form, which cannot change. Null for none.</summary>
    public static byte[]? Pack(RunningClock[] clocks)
    {
        if (clocks.Length == 0)
            return null;
        using var bytes = new MemoryStream();
        using var output = new BinaryWriter(bytes);
        foreach (var clock in clocks)
        {
            output.Write(clock.Writer.ToByteArray());
            output.Write(clock.Since);
            output.Write(clock.IsEngaged);
            output.Write((ushort)clock.Holding.Length);
            Array.ForEach(clock.Holding, output.Write);
        }

        return bytes.ToArray();
    }

    public static RunningClock[] Unpack(ReadOnlySpan<byte> bytes)
    {
        if (bytes.IsEmpty)
            return [];
        using var input = new BinaryReader(new MemoryStream(bytes.ToArray()));
        List<RunningClock> clocks = [];
        while (input.BaseStream.Position < bytes.Length)
        {
            var writer = new Guid(input.ReadBytes(16));
            var clock = new RunningClock(input.ReadInt64(), input.ReadBoolean(), new long[input.ReadUInt16()]) { Writer = writer };
            for (var index = 0; index < clock.Holding.Length; index++)
                clock.Holding[index] = input.ReadInt64();
            clocks.Add(clock);
        }

        return [.. clocks];
    }

    /// <summary>For how long it has run, given each writer's last stored clock.</summary>
    public long Elapsed(Dictionary<Guid, long> writerClocks) =>
        writerClocks.TryGetValue(Writer, out var now) ? Math.Clamp(now - Since, 0, MaxMilliseconds) : 0;
}
