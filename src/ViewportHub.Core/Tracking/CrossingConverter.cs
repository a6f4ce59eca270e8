using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub;

/// <summary>The JSON form of a <see cref="Crossing"/>. It is public so that an app's generated JSON can use it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CrossingConverter : JsonConverter<Crossing>
{
    /// <inheritdoc />
    public override Crossing Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var json = JsonElement.ParseValue(ref reader);
        return new Crossing
        {
            Id = json.GetProperty("id").GetString()!,
            Matches = json.GetProperty("matches").GetBoolean(),
            Initial = json.GetProperty("initial").GetBoolean(),
            Group = json.GetProperty("group").GetString(),
            Data = json.GetProperty("data") is { ValueKind: not JsonValueKind.Null } data ? data : null,
            Snapshot = SnapshotConverter.Read(json.GetProperty("snapshot")),
            // The first release did not write it.
            Sequence = json.TryGetProperty("sequence", out var sequence) ? sequence.GetInt64() : 0,
        };
    }

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, Crossing value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        writer.WriteString("id"u8, value.Id);
        writer.WriteBoolean("matches"u8, value.Matches);
        writer.WriteBoolean("initial"u8, value.Initial);
        writer.WriteString("group"u8, value.Group);
        writer.WritePropertyName("data"u8);
        if (value.Data is { } data)
            data.WriteTo(writer);
        else
            writer.WriteNullValue();
        writer.WritePropertyName("snapshot"u8);
        SnapshotConverter.Write(writer, value.Snapshot);
        writer.WriteNumber("sequence"u8, value.Sequence);
        writer.WriteEndObject();
    }
}
