namespace ViewportHub;

/// <summary>Where a boundary came from.</summary>
public enum BoundarySource
{
    /// <summary>The app's code.</summary>
    Code,

    /// <summary>The app's configuration.</summary>
    Configuration,

    /// <summary>The REST API or <c>LiveBoundaries</c>, and so the store.</summary>
    Api,

    /// <summary>The page itself. Its id, group and data are a stranger's input.</summary>
    Page,
}
