namespace ViewportHub.AspNetCore.Api;

internal sealed record FirstRenderRequest(IReadOnlyDictionary<string, string> Headers, string? Path = null);
