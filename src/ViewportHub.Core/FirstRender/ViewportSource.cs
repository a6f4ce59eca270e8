namespace ViewportHub;

/// <summary>Where a viewport's size came from. The order of the values means nothing.</summary>
public enum ViewportSource
{
    /// <summary>The request tells nothing, so the size is the configured default.</summary>
    Default,

    /// <summary>The request tells a phone from a desktop, and the size is the one configured for its kind.</summary>
    Guess,

    /// <summary>The browser sent its size as Client Hints.</summary>
    Hint,

    /// <summary>The script measured an earlier page, and left the result in its cookie.</summary>
    Cookie,

    /// <summary>The open page itself says what holds: for a live region, or for interactive Blazor components.</summary>
    Page,
}
