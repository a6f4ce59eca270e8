using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub.Client;

/// <summary>What travels to and from the events hub. It is generated, since a trimmed app has no JSON by reflection.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SubscriptionFilter))]
[JsonSerializable(typeof(JsonElement))]
internal sealed partial class ClientJson : JsonSerializerContext;
