using System.Buffers.Binary;

namespace ViewportHub.Analytics.Views;

/// <summary>All that a media query can ask of a view at one moment.</summary>
/// <param name="Width">The viewport's width.</param>
/// <param name="Height">The viewport's height.</param>
/// <param name="Media">The id of the term that holds its font size and media features.</param>
internal readonly record struct ViewState(double Width, double Height, long Media)
{
    /// <summary>How many a view keeps beside the one in which it opened. Dragging a window's edge passes through hundreds.</summary>
    public const int MaxLater = 8;

    public const int PackedBytes = 24;

    /// <summary>
    /// Adds a state, and gives whether it was new. A full list gives up the one that is most like another, but never its
    /// narrowest, widest, lowest or tallest.
    /// </summary>
    public static bool Remember(List<ViewState> states, ViewState state)
    {
        if (states.Contains(state))
            return false;
        states.Add(state);
        if (states.Count > MaxLater)
            states.RemoveAt(LeastDistinct(states));
        return true;
    }

    /// <summary>The stored form, which cannot change. Null for none.</summary>
    public static byte[]? Pack(ViewState[] states)
    {
        if (states.Length == 0)
            return null;
        var bytes = new byte[states.Length * PackedBytes];
        for (var index = 0; index < states.Length; index++)
        {
            var entry = bytes.AsSpan(index * PackedBytes);
            BinaryPrimitives.WriteDoubleLittleEndian(entry, states[index].Width);
            BinaryPrimitives.WriteDoubleLittleEndian(entry[8..], states[index].Height);
            BinaryPrimitives.WriteInt64LittleEndian(entry[16..], states[index].Media);
        }

        return bytes;
    }

    public static ViewState[] Unpack(ReadOnlySpan<byte> bytes)
    {
        var states = bytes.IsEmpty ? [] : new ViewState[bytes.Length / PackedBytes];
        for (var index = 0; index < states.Length; index++)
        {
            var entry = bytes[(index * PackedBytes)..];
            states[index] = new(
                BinaryPrimitives.ReadDoubleLittleEndian(entry),
                BinaryPrimitives.ReadDoubleLittleEndian(entry[8..]),
                BinaryPrimitives.ReadInt64LittleEndian(entry[16..]));
        }

        return states;
    }

    // Whole numbers as doubles differ in few bits, which the default would let cancel each other out.
    public override int GetHashCode() => HashCode.Combine(Width, Height, Media);

    private static int LeastDistinct(List<ViewState> states)
    {
        const double OtherMedia = 1e9;
        var (least, leastGap) = (0, double.PositiveInfinity);
        for (var index = 0; index < states.Count; index++)
        {
            var state = states[index];
            var (nearest, next) = (OtherMedia, OtherMedia);
            bool isNarrowest = true, isWidest = true, isLowest = true, isTallest = true;
            foreach (var other in states)
            {
                if (other == state)
                    continue;
                isNarrowest &= state.Width < other.Width;
                isWidest &= state.Width > other.Width;
                isLowest &= state.Height < other.Height;
                isTallest &= state.Height > other.Height;
                var distance = other.Media == state.Media
                    ? Math.Abs(other.Width - state.Width) + Math.Abs(other.Height - state.Height)
                    : OtherMedia;
                (nearest, next) = (Math.Min(nearest, distance), Math.Min(next, Math.Max(nearest, distance)));
            }

            // The two nearest together are about the gap that it would leave.
            if (nearest + next < leastGap && !(isNarrowest || isWidest || isLowest || isTallest))
                (least, leastGap) = (index, nearest + next);
        }

        return least;
    }
}
