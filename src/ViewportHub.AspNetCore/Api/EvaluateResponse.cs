namespace ViewportHub.AspNetCore.Api;

internal sealed record EvaluateResponse(IReadOnlyDictionary<string, bool> Matches);
