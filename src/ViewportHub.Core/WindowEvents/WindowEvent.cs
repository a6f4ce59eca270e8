namespace ViewportHub;

/// <summary>Something that a window did, derived on the server from a page's snapshots.</summary>
public enum WindowEvent
{
    /// <summary>Scrolling began.</summary>
    ScrollStart,

    /// <summary>The page scrolled, in either direction.</summary>
    Scroll,

    /// <summary>The page scrolled down.</summary>
    ScrollDown,

    /// <summary>The page scrolled up.</summary>
    ScrollUp,

    /// <summary>Scrolling reached the top.</summary>
    ScrollTop,

    /// <summary>Scrolling reached the bottom.</summary>
    ScrollBottom,

    /// <summary>Scrolling came to rest.</summary>
    ScrollStop,

    /// <summary>Resizing began.</summary>
    ResizeStart,

    /// <summary>The viewport changed its size.</summary>
    Resize,

    /// <summary>Resizing turned portrait into landscape, or the reverse.</summary>
    OrientationChange,

    /// <summary>Resizing changed the height of the content.</summary>
    ScrollHeightChange,

    /// <summary>Resizing came to rest.</summary>
    ResizeStop,

    /// <summary>The page was shown or hidden.</summary>
    VisibilityChange,

    /// <summary>The page was shown.</summary>
    Show,

    /// <summary>The page was hidden.</summary>
    Hide,

    /// <summary>The document's ready state advanced.</summary>
    Load,

    /// <summary>The HTML has been parsed.</summary>
    LoadInteractive,

    /// <summary>Everything has loaded.</summary>
    LoadComplete,
}
