using System.Collections.ObjectModel;

namespace ViewportHub.Core.Snapshots;

/// <summary>
/// The media features of one kind of device, which its pages share, so that they are read and kept once. Like
/// <see cref="RecentTexts"/>, the cache has a fixed size and no lock.
/// </summary>
internal sealed class MediaTable : ReadOnlyDictionary<string, object?>
{
    public const int Capacity = 2048;

    private const int MaxJsonBytes = 1536;

    private static readonly MediaTable?[] Slots = new MediaTable?[Capacity];

    private readonly byte[] _json;

    private MediaTable(ReadOnlySpan<byte> json, Dictionary<string, object?> features) : base(features)
    {
        _json = json.ToArray();
        Slot = SlotOf(json);
        JsonBytes = JsonSize.OfMedia(features);
    }

    /// <summary>Its place in the cache, by which others can keep what they derive from it.</summary>
    public int Slot { get; }

    public int JsonBytes { get; }

    public static MediaTable? Find(ReadOnlySpan<byte> json) =>
        Slots[SlotOf(json)] is { } known && json.SequenceEqual(known._json) ? known : null;

    public static IReadOnlyDictionary<string, object?> Keep(ReadOnlySpan<byte> json, Dictionary<string, object?> features)
    {
        if (json.Length > MaxJsonBytes)
            return features;
        var table = new MediaTable(json, features);
        return Slots[table.Slot] = table;
    }

    private static int SlotOf(ReadOnlySpan<byte> json)
    {
        var hash = new HashCode();
        hash.AddBytes(json);
        return (int)((uint)hash.ToHashCode() % Capacity);
    }
}
