using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub;

internal sealed class PageEventConverter : JsonConverter<PageEvent>
{
    public override PageEvent Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var json = JsonElement.ParseValue(ref reader);
        // A source that only a newer release knows gets the least trust.
        var crossing = json.TryGetProperty("crossing", out var given)
            ? given.Deserialize<Crossing>()! with { Source = Words.Sources.Find(Text(json, "source")) ?? BoundarySource.Page }
            : null;
        var snapshot = crossing?.Snapshot ?? json.GetProperty("snapshot").Deserialize<Snapshot>()!;
        var matching = json.GetProperty("matching").Deserialize<string[]>()!;
        return new(Text(json, "type")!, json.GetProperty("timestamp").GetDateTimeOffset(), Text(json, "site")!, Text(json, "page")!, snapshot, matching)
        {
            Crossing = crossing,
            User = json.TryGetProperty("user", out var user) ? new(Text(user, "id"), Text(user, "name")) : null,
            OwnBoundaries = json.TryGetProperty("ownBoundaries", out var own) ? own.Deserialize<Boundary[]>()! : [],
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
            WriteField(writer, "user"u8, user);
        WriteField(writer, "matching"u8, value.Matching);
        if (value.Crossing is { } crossing)
        {
            writer.WriteString("eventId"u8, crossing.EventIdOn(value.Page));
            writer.WriteString("source"u8, Words.Sources[crossing.Source]);
            WriteField(writer, "crossing"u8, crossing);
        }
        else
        {
            WriteField(writer, "snapshot"u8, value.Snapshot);
        }

        if (value.OwnBoundaries.Count > 0)
            WriteField(writer, "ownBoundaries"u8, value.OwnBoundaries);
        writer.WriteEndObject();
    }

    private static string? Text(JsonElement json, string name) => json.GetProperty(name).GetString();

    private static void WriteField<T>(Utf8JsonWriter writer, ReadOnlySpan<byte> name, T value)
    {
        writer.WritePropertyName(name);
        JsonSerializer.Serialize(writer, value, JsonSerializerOptions.Web);
    }
}
