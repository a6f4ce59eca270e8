using System.Text.Json.Serialization;

namespace ViewportHub.AspNetCore.Users;

/// <summary>It is generated, since a trimmed app has no JSON by reflection.</summary>
[JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(PresentedToken))]
internal sealed partial class TokenJson : JsonSerializerContext;
