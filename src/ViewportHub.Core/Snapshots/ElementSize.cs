namespace ViewportHub;

/// <summary>The border box of an element.</summary>
/// <param name="Width">Its width in CSS pixels.</param>
/// <param name="Height">Its height in CSS pixels.</param>
public readonly record struct ElementSize(double Width, double Height);
