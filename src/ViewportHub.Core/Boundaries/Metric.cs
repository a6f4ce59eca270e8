namespace ViewportHub;

/// <summary>What a boundary looks at.</summary>
public enum Metric
{
    /// <summary><see cref="Snapshot.Width"/>, or an element's.</summary>
    Width,

    /// <summary><see cref="Snapshot.Height"/>, or an element's.</summary>
    Height,

    /// <summary><see cref="Snapshot.ScrollTop"/>.</summary>
    ScrollTop,

    /// <summary><see cref="Snapshot.ScrollPercent"/>.</summary>
    ScrollPercent,

    /// <summary><see cref="Snapshot.ScrollDepth"/>.</summary>
    ScrollDepth,

    /// <summary><see cref="Snapshot.Visible"/>.</summary>
    Visible,

    /// <summary><see cref="Snapshot.Loaded"/>.</summary>
    Loaded,

    /// <summary><see cref="Snapshot.Orientation"/>.</summary>
    Orientation,

    /// <summary><see cref="Snapshot.Overflow"/>.</summary>
    Overflow,

    /// <summary>An element's entry in <see cref="Snapshot.InView"/>.</summary>
    InView,

    /// <summary>An element's entry in <see cref="Snapshot.SeenFor"/>.</summary>
    SeenFor,

    /// <summary><see cref="Snapshot.IdleFor"/>.</summary>
    IdleFor,
}
