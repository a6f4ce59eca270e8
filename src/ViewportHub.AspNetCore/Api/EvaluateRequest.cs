namespace ViewportHub;

internal sealed record EvaluateRequest(Snapshot Snapshot, IReadOnlyList<Boundary>? Boundaries = null);
