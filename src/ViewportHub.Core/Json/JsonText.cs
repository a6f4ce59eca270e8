using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace ViewportHub.Core.Json;

internal static class JsonText
{
    private static readonly JsonDocumentOptions AnythingParsedBefore = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = int.MaxValue,
    };

    public static JsonElement Build(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
            write(writer);
        return JsonElement.Parse(buffer.WrittenSpan);
    }

    /// <summary>A copy of its own. <see cref="JsonElement.Clone"/> can keep the whole message that a value came in.</summary>
    public static JsonElement Detach(JsonElement json) => JsonElement.Parse(JsonMarshal.GetRawUtf8Value(json), AnythingParsedBefore);

    /// <summary>The parser lets half a surrogate pair through, and throws only when somebody reads it.</summary>
    public static bool IsUnicode(JsonElement json)
    {
        try
        {
            return json.ValueKind switch
            {
                JsonValueKind.String => json.GetString() is not null,
                JsonValueKind.Array => json.EnumerateArray().All(IsUnicode),
                JsonValueKind.Object => json.EnumerateObject().All(field => field.Name is not null && IsUnicode(field.Value)),
                _ => true,
            };
        }
        catch (InvalidOperationException)
        {
            return false;
        }
    }

    public static int Depth(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => 1 + json.EnumerateArray().Select(Depth).DefaultIfEmpty().Max(),
        JsonValueKind.Object => 1 + json.EnumerateObject().Select(field => Depth(field.Value)).DefaultIfEmpty().Max(),
        _ => 0,
    };
}
