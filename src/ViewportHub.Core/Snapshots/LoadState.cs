namespace ViewportHub;

/// <summary>A document's ready state.</summary>
public enum LoadState
{
    /// <summary>The HTML is being parsed.</summary>
    Loading,

    /// <summary>The HTML is parsed; images and the like may still be loading.</summary>
    Interactive,

    /// <summary>Everything has loaded.</summary>
    Complete,
}
