using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Api;

/// <summary>What routes and hubs read and write. It is generated, since a trimmed app has no JSON by reflection.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ProblemDetails))]
[JsonSerializable(typeof(HttpValidationProblemDetails))]
[JsonSerializable(typeof(BoundaryResource[]))]
[JsonSerializable(typeof(EvaluateRequest))]
[JsonSerializable(typeof(EvaluateResponse))]
[JsonSerializable(typeof(FirstRenderRequest))]
[JsonSerializable(typeof(FirstRenderResponse))]
[JsonSerializable(typeof(FirstRenderRules))]
[JsonSerializable(typeof(LadderRequest))]
[JsonSerializable(typeof(MessageResponse))]
[JsonSerializable(typeof(PageMessageRequest))]
[JsonSerializable(typeof(PageResource[]))]
[JsonSerializable(typeof(PresetResource[]))]
[JsonSerializable(typeof(SiteMessageRequest))]
[JsonSerializable(typeof(SiteResource[]))]
internal sealed partial class HubJson : JsonSerializerContext
{
    public static IJsonTypeInfoResolver Types => JsonTypeInfoResolver.Combine(Default, CoreJson.Types);
}
