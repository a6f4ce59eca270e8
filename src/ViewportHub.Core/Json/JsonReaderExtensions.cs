using System.Text.Json;

namespace ViewportHub.Core.Json;

internal static class JsonReaderExtensions
{
    /// <summary>If the reader is at this property's name, moves it on to the value and gives true.</summary>
    public static bool Enter(this ref Utf8JsonReader json, ReadOnlySpan<byte> name) => json.ValueTextEquals(name) && json.Read();
}
