using System.ComponentModel;
using System.Text.Json;

namespace ViewportHub.AspNetCore.Api;

internal sealed record SiteMessageRequest(
    string Name, JsonElement? Data = null, [property: Description("A boundary's id.")] string? Where = null);
