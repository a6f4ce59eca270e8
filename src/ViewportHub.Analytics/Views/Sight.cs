using System.Buffers.Binary;

namespace ViewportHub.Analytics.Views;

/// <summary>Says that a view had an element that a boundary watches, and whether it was seen. A list is never changed in place.</summary>
/// <param name="Target">The id of a <see cref="SightTarget"/>'s term.</param>
/// <param name="WasSeen">The boundary's threshold was reached at some time.</param>
internal readonly record struct Sight(long Target, bool WasSeen)
{
    public const int MaxKept = 100;
    public const int PackedBytes = 9;

    /// <summary>Gives the same list if the sight adds nothing to it.</summary>
    public static Sight[] Add(Sight[] sights, Sight sight)
    {
        for (var index = 0; index < sights.Length; index++)
        {
            if (sights[index].Target != sight.Target)
                continue;
            return sights[index].WasSeen || !sight.WasSeen ? sights : [.. sights.AsSpan(0, index), sight, .. sights.AsSpan(index + 1)];
        }

        return sights.Length < MaxKept ? [.. sights, sight] : sights;
    }

    /// <summary>The stored form, which cannot change. Null for none.</summary>
    public static byte[]? Pack(Sight[] sights)
    {
        if (sights.Length == 0)
            return null;
        var bytes = new byte[sights.Length * PackedBytes];
        for (var index = 0; index < sights.Length; index++)
        {
            var entry = bytes.AsSpan(index * PackedBytes);
            BinaryPrimitives.WriteInt64LittleEndian(entry, sights[index].Target);
            entry[8] = (byte)(sights[index].WasSeen ? 1 : 0);
        }

        return bytes;
    }

    public static Sight[] Unpack(ReadOnlySpan<byte> bytes)
    {
        var sights = bytes.IsEmpty ? [] : new Sight[bytes.Length / PackedBytes];
        for (var index = 0; index < sights.Length; index++)
        {
            var entry = bytes[(index * PackedBytes)..];
            sights[index] = new(BinaryPrimitives.ReadInt64LittleEndian(entry), WasSeen: entry[8] != 0);
        }

        return sights;
    }
}
