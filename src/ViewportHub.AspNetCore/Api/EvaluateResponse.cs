namespace ViewportHub;

internal sealed record EvaluateResponse(IReadOnlyDictionary<string, bool> Matches);
