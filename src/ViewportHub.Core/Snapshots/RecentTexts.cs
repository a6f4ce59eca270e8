using System.Text.Json;

namespace ViewportHub.Core.Snapshots;

/// <summary>
/// Pages send the same few paths, feature names and values over and over, and each open page keeps its own. This gives
/// them one string for each. It has a fixed size and no lock: a text that meets another in its slot replaces it.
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
