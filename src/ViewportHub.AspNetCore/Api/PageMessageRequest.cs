using System.Text.Json;

namespace ViewportHub;

internal sealed record PageMessageRequest(string Name, JsonElement? Data = null);
