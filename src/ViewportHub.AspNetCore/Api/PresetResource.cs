namespace ViewportHub.AspNetCore.Api;

internal sealed record PresetResource(string Name, IReadOnlyList<Boundary> Boundaries);
