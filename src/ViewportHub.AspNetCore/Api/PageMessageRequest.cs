using System.Text.Json;

namespace ViewportHub.AspNetCore.Api;

internal sealed record PageMessageRequest(string Name, JsonElement? Data = null);
