namespace ViewportHub.AspNetCore.Api;

internal sealed record EvaluateRequest(Snapshot Snapshot, IReadOnlyList<Boundary>? Boundaries = null);
