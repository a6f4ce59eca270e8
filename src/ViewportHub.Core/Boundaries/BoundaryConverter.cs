using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub;

/// <summary>The JSON form of a <see cref="Boundary"/>. It is public so that an app's generated JSON can use it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class BoundaryConverter : JsonConverter<Boundary>
{
    /// <inheritdoc />
    public override Boundary Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var faults = new Faults();
        var boundary = BoundaryJson.ReadShape(JsonElement.ParseValue(ref reader), faults);
        return faults.Count == 0 ? boundary! : throw new JsonException($"The boundary cannot be read. {faults}");
    }

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, Boundary value, JsonSerializerOptions options) => BoundaryJson.Write(writer, value);
}
