using System.Text.Json;
using System.Text.Json.Serialization;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Json;
using ViewportHub.Core.Tracking;

namespace ViewportHub.AspNetCore.Api;

/// <summary>A boundary as the API shows it: with its source, and any warnings.</summary>
[JsonConverter(typeof(Converter))]
internal sealed record BoundaryResource(CompiledBoundary Boundary)
{
    public static BoundaryResource[] AllOf(Site site) => [.. site.Boundaries.Boundaries.Select(boundary => new BoundaryResource(boundary))];

    public static BoundaryResource? Find(Site site, string id) => site.Boundaries.Find(id) is { } boundary ? new(boundary) : null;

    internal sealed class Converter : JsonConverter<BoundaryResource>
    {
        public override BoundaryResource Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("It is only ever sent.");

        public override void Write(Utf8JsonWriter writer, BoundaryResource value, JsonSerializerOptions options)
        {
            writer.WriteStartObject();
            BoundaryJson.WriteFields(writer, value.Boundary.Definition);
            writer.WriteString("source", BoundaryEnums.Sources[value.Boundary.Source]);
            if (value.Boundary.Condition.Warnings is { Count: > 0 } warnings)
            {
                writer.WritePropertyName("warnings");
                JsonSerializer.Serialize(writer, warnings, PlainJson.Default.IReadOnlyListString);
            }

            writer.WriteEndObject();
        }
    }
}
