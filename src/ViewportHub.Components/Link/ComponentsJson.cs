using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub.Components.Link;

[JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
[JsonSerializable(typeof(Handover))]
[JsonSerializable(typeof(Boundary[]))]
internal sealed partial class ComponentsJson : JsonSerializerContext;
