namespace ViewportHub.Core.FirstRender;

/// <summary>A made-up window with the default font size, and whether a boundary's test is met in it.</summary>
internal sealed record Sample(double Width, double Height, IReadOnlyDictionary<string, object?> Media, bool IsMet);
