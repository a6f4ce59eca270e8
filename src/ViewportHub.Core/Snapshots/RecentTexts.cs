using System.Text.Json;

namespace ViewportHub.Core.Snapshots;

/// <summary>
/// Interns the paths, feature names and values that pages send over and over, so that open pages share one string for each. The cache has a
/// fixed size and no lock: on a hash collision the newer text replaces the older.
/// </summary>
internal static class RecentTexts
{
    private const int MaxLength = 128;

    private static readonly string?[] Slots = new string?[4096];

    /// <summary>Reads the string or property name that the reader is at.</summary>
    public static string Read(ref Utf8JsonReader json)
    {
        if ((json.HasValueSequence ? json.ValueSequence.Length : json.ValueSpan.Length) > MaxLength)
            return json.GetString()!;

        Span<char> buffer = stackalloc char[MaxLength];
        var text = buffer[..json.CopyString(buffer)];
        ref var slot = ref Slots[(uint)string.GetHashCode(text) % Slots.Length];
        return slot is { } known && text.SequenceEqual(known) ? known : slot = new(text);
    }
}
