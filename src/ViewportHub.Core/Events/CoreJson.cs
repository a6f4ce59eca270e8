using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ViewportHub.Core.Json;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Core.Events;

/// <summary>What travels to pages and subscribers. It is generated, since a trimmed app has no JSON by reflection.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Boundary[]))]
[JsonSerializable(typeof(IReadOnlyList<Boundary>))]
[JsonSerializable(typeof(Crossing[]))]
[JsonSerializable(typeof(Snapshot))]
[JsonSerializable(typeof(SnapshotPatch))]
[JsonSerializable(typeof(PageEvent))]
[JsonSerializable(typeof(PageUser))]
[JsonSerializable(typeof(IReadOnlyDictionary<string, JsonElement>))]
internal sealed partial class CoreJson : JsonSerializerContext
{
    public static IJsonTypeInfoResolver Types => JsonTypeInfoResolver.Combine(Default, PlainJson.Default);
}
