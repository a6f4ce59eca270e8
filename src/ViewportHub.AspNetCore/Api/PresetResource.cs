namespace ViewportHub;

internal sealed record PresetResource(string Name, IReadOnlyList<Boundary> Boundaries);
