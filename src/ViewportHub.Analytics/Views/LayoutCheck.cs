using System.Buffers.Binary;

namespace ViewportHub.Analytics.Views;

/// <summary>
/// What a view found when it measured its overflow at one width. A view's list is in the order of width, and is never changed in place.
/// </summary>
/// <param name="Width">The viewport's width, rounded down.</param>
/// <param name="Pixels">The most by which it overflowed; 0 if it was sound.</param>
/// <param name="Element">The id of the term that names the cause; 0 if it was sound or the page named none.</param>
internal readonly record struct LayoutCheck(int Width, int Pixels = 0, long Element = 0)
{
    /// <summary>How many a view keeps. Dragging a window's edge passes through hundreds of widths.</summary>
    public const int MaxKept = 8;

    public const int PackedBytes = 16;

    private const int MaxWidth = 10_000;

    /// <summary>Less than this is the browser's rounding.</summary>
    private const double MinPixels = 2;

    // Nearly every view is sound at one width. Those share their lists, and so make no garbage as they are written and read.
    private static readonly LayoutCheck[]?[] SoundLists = new LayoutCheck[MaxWidth + 1][];
    private static readonly byte[]?[] PackedSoundLists = new byte[MaxWidth + 1][];

    public bool IsSound => Pixels == 0;

    public static LayoutCheck Of(double width, double overflow) =>
        new((int)Math.Min(width, MaxWidth), overflow < MinPixels ? 0 : (int)Math.Round(overflow));

    /// <summary>Gives the same list if the check adds nothing to it.</summary>
    public static LayoutCheck[] Add(LayoutCheck[] checks, LayoutCheck check)
    {
        if (checks.Length == 0)
            return ListOf(check);
        var place = 0;
        while (place < checks.Length && checks[place].Width < check.Width)
            place++;
        var replaces = place < checks.Length && checks[place].Width == check.Width;
        var after = checks.AsSpan(replaces ? place + 1 : place);

        Span<LayoutCheck> all = stackalloc LayoutCheck[place + 1 + after.Length];
        checks.AsSpan(0, place).CopyTo(all);
        all[place] = replaces ? Worse(checks[place], check) : check;
        after.CopyTo(all[(place + 1)..]);
        if (all.Length > MaxKept)
        {
            var dropped = LeastTelling(all);
            all[(dropped + 1)..].CopyTo(all[dropped..]);
            all = all[..^1];
        }

        return all.SequenceEqual(checks) ? checks : [.. all];
    }

    /// <summary>The stored form, which cannot change. Null for none.</summary>
    public static byte[]? Pack(LayoutCheck[] checks) => checks switch
    {
        [] => null,
        [{ IsSound: true } only] => PackedSoundLists[only.Width] ??= BytesOf(checks),
        _ => BytesOf(checks),
    };

    public static LayoutCheck[] Unpack(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length == PackedBytes)
            return ListOf(Read(bytes));
        var checks = bytes.IsEmpty ? [] : new LayoutCheck[bytes.Length / PackedBytes];
        for (var index = 0; index < checks.Length; index++)
            checks[index] = Read(bytes[(index * PackedBytes)..]);
        return checks;
    }

    /// <summary>Whether both are sound, or both have the same cause.</summary>
    public bool IsLike(LayoutCheck other) => IsSound == other.IsSound && Element == other.Element;

    private static LayoutCheck[] ListOf(LayoutCheck check) => check.IsSound ? SoundLists[check.Width] ??= [check] : [check];

    // A page can name the cause a moment after it has told of the overflow.
    private static LayoutCheck Worse(LayoutCheck earlier, LayoutCheck later)
    {
        var (worse, other) = later.Pixels > earlier.Pixels ? (later, earlier) : (earlier, later);
        return worse.Element == 0 ? worse with { Element = other.Element } : worse;
    }

    /// <summary>The one with the closest neighbours, but one at the end of a range only if all are.</summary>
    private static int LeastTelling(ReadOnlySpan<LayoutCheck> checks)
    {
        var (least, leastGap) = (0, int.MaxValue);
        for (var index = 1; index < checks.Length - 1; index++)
        {
            var (before, check, after) = (checks[index - 1], checks[index], checks[index + 1]);
            var isInside = check.IsLike(before) && check.IsLike(after);
            var gap = after.Width - before.Width + (isInside ? 0 : check.IsSound ? MaxWidth : 2 * MaxWidth);
            if (gap < leastGap)
                (least, leastGap) = (index, gap);
        }

        return least;
    }

    private static byte[] BytesOf(LayoutCheck[] checks)
    {
        var bytes = new byte[checks.Length * PackedBytes];
        for (var index = 0; index < checks.Length; index++)
        {
            var entry = bytes.AsSpan(index * PackedBytes);
            BinaryPrimitives.WriteInt32LittleEndian(entry, checks[index].Width);
            BinaryPrimitives.WriteInt32LittleEndian(entry[4..], checks[index].Pixels);
            BinaryPrimitives.WriteInt64LittleEndian(entry[8..], checks[index].Element);
        }

        return bytes;
    }

    private static LayoutCheck Read(ReadOnlySpan<byte> entry) => new(
        BinaryPrimitives.ReadInt32LittleEndian(entry),
        BinaryPrimitives.ReadInt32LittleEndian(entry[4..]),
        BinaryPrimitives.ReadInt64LittleEndian(entry[8..]));
}
