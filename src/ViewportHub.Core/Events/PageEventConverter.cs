using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Json;

namespace ViewportHub.Core.Events;

internal sealed class PageEventConverter : JsonConverter<PageEvent>
{
    private static CoreJson Json => CoreJson.Default;

    public override PageEvent Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var json = JsonElement.ParseValue(ref reader);
        // An unknown source, from a newer release, is treated as Page, which is the least trusted.
        var crossing = json.TryGetProperty("crossing", out var given)
            ? given.Deserialize(Json.Crossing)! with { Source = BoundaryEnums.Sources.Find(Text(json, "source")) ?? BoundarySource.Page }
            : null;
        var snapshot = crossing?.Snapshot ?? json.GetProperty("snapshot").Deserialize(Json.Snapshot)!;
        var matching = json.GetProperty("matching").Deserialize(PlainJson.Default.StringArray)!;
        return new(
            Text(json, "type")!, json.GetProperty("timestamp").GetDateTimeOffset(),
            Text(json, "site")!, Text(json, "page")!, snapshot, matching)
        {
            Crossing = crossing,
            User = json.TryGetProperty("user", out var user) ? new(Text(user, "id"), Text(user, "name")) : null,
            Attributes = json.TryGetProperty("attributes", out var attributes) ? PageAttributes.Read(attributes) : PageAttributes.None,
            OwnBoundaries = json.TryGetProperty("ownBoundaries", out var own) ? own.Deserialize(Json.BoundaryArray)! : [],
        };
    }

    public override void Write(Utf8JsonWriter writer, PageEvent value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteString("type"u8, value.Type);
        writer.WriteString("timestamp"u8, value.Timestamp.UtcDateTime);
        writer.WriteString("site"u8, value.Site);
        writer.WriteString("page"u8, value.Page);
        if (value.User is { } user)
            WriteField(writer, "user"u8, user, Json.PageUser);
        if (value.Attributes.Count > 0)
            WriteField(writer, "attributes"u8, value.Attributes, Json.IReadOnlyDictionaryStringJsonElement);
        WriteField(writer, "matching"u8, value.Matching, PlainJson.Default.IReadOnlyListString);
        if (value.Crossing is { } crossing)
        {
            writer.WriteString("eventId"u8, crossing.EventIdOn(value.Page));
            writer.WriteString("source"u8, BoundaryEnums.Sources[crossing.Source]);
            WriteField(writer, "crossing"u8, crossing, Json.Crossing);
        }
        else
        {
            writer.WriteString("eventId"u8, $"{value.Page}:{value.Type}:{value.Timestamp.UtcTicks}");
            WriteField(writer, "snapshot"u8, value.Snapshot, Json.Snapshot);
        }

        if (value.OwnBoundaries.Count > 0)
            WriteField(writer, "ownBoundaries"u8, value.OwnBoundaries, Json.IReadOnlyListBoundary);
        writer.WriteEndObject();
    }

    private static string? Text(JsonElement json, string name) => json.GetProperty(name).GetString();

    private static void WriteField<T>(Utf8JsonWriter writer, ReadOnlySpan<byte> name, T value, JsonTypeInfo<T> type)
    {
        writer.WritePropertyName(name);
        JsonSerializer.Serialize(writer, value, type);
    }
}
