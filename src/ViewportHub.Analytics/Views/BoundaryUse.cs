using System.Buffers.Binary;

namespace ViewportHub.Analytics.Views;

/// <summary>What one boundary did in one page view.</summary>
/// <param name="Boundary">The id of its term.</param>
/// <param name="Initial">It held when it was first evaluated in this view.</param>
/// <param name="IsMember">It has a group.</param>
/// <param name="Enters">Not counting the initial one.</param>
/// <param name="Leaves">Not counting one that an edit or the view's end caused.</param>
/// <param name="Milliseconds">For how long it held while the page was visible.</param>
internal readonly record struct BoundaryUse(
    long Boundary, bool Initial, bool IsMember, int Enters = 0, int Leaves = 0, long Milliseconds = 0)
{
    public const int PackedBytes = 25;

    public static BoundaryUse[] Sum(BoundaryUse[] earlier, BoundaryUse[] later)
    {
        BoundaryUse[] sum = [.. earlier];
        List<BoundaryUse>? added = null;
        foreach (var use in later)
        {
            var index = 0;
            while (index < sum.Length && sum[index].Boundary != use.Boundary)
                index++;
            if (index < sum.Length)
                sum[index] = sum[index].Plus(use);
            else
                (added ??= []).Add(use);
        }

        return added is null ? sum : [.. sum, .. added];
    }

    /// <summary>The form in which stores keep a view's list. It is on people's disks, so it cannot change.</summary>
    public static byte[] Pack(BoundaryUse[] uses)
    {
        var bytes = new byte[uses.Length * PackedBytes];
        for (var index = 0; index < uses.Length; index++)
        {
            var use = uses[index];
            var entry = bytes.AsSpan(index * PackedBytes);
            BinaryPrimitives.WriteInt64LittleEndian(entry, use.Boundary);
            BinaryPrimitives.WriteInt64LittleEndian(entry[8..], use.Milliseconds);
            BinaryPrimitives.WriteInt32LittleEndian(entry[16..], use.Enters);
            BinaryPrimitives.WriteInt32LittleEndian(entry[20..], use.Leaves);
            entry[24] = (byte)((use.Initial ? 1 : 0) | (use.IsMember ? 2 : 0));
        }

        return bytes;
    }

    public static BoundaryUse[] Unpack(ReadOnlySpan<byte> bytes)
    {
        var uses = bytes.IsEmpty ? [] : new BoundaryUse[bytes.Length / PackedBytes];
        for (var index = 0; index < uses.Length; index++)
        {
            var entry = bytes[(index * PackedBytes)..];
            uses[index] = new(
                BinaryPrimitives.ReadInt64LittleEndian(entry),
                Initial: (entry[24] & 1) != 0,
                IsMember: (entry[24] & 2) != 0,
                Enters: BinaryPrimitives.ReadInt32LittleEndian(entry[16..]),
                Leaves: BinaryPrimitives.ReadInt32LittleEndian(entry[20..]),
                Milliseconds: BinaryPrimitives.ReadInt64LittleEndian(entry[8..]));
        }

        return uses;
    }

    private BoundaryUse Plus(BoundaryUse later) =>
        this with { Enters = Enters + later.Enters, Leaves = Leaves + later.Leaves, Milliseconds = Milliseconds + later.Milliseconds };
}
