using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>What stores keep of a site. It is generated, since a trimmed app has no JSON by reflection.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(SiteSettings))]
internal sealed partial class SiteJson : JsonSerializerContext;
