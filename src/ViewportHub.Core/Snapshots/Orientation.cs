namespace ViewportHub;

/// <summary>The shape of a viewport.</summary>
public enum Orientation
{
    /// <summary>At least as high as it is wide.</summary>
    Portrait,

    /// <summary>Wider than it is high.</summary>
    Landscape,
}
