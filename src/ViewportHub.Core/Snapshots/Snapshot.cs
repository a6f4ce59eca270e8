using System.Collections.ObjectModel;
using System.Text.Json.Serialization;

namespace ViewportHub;

/// <summary>The state of a page at one moment. Lengths are CSS pixels, with their fractions.</summary>
[JsonConverter(typeof(SnapshotConverter))]
public sealed record Snapshot
{
    internal const double DefaultFontSize = 16;

    // Browsers round the heights but not the offset, so the very end can look this many pixels short.
    private const double ScrollSlack = 2;

    private readonly double? _clientHeight;

    /// <summary>The viewport's width as a media query sees it, scrollbar included.</summary>
    public required double Width { get; init; }

    /// <summary>The viewport's height as a media query sees it.</summary>
    public required double Height { get; init; }

    /// <summary>How far the page has scrolled.</summary>
    public double ScrollTop { get; init; }

    /// <summary>The height of the content that scrolls; 0 if the page has not said.</summary>
    public double ScrollHeight { get; init; }

    /// <summary>How much of <see cref="ScrollHeight"/> is in view. <see cref="Height"/> unless given.</summary>
    public double ClientHeight { get => _clientHeight ?? Height; init => _clientHeight = value; }

    /// <summary>Whether the page's tab is on show. True unless given.</summary>
    public bool Visible { get; init; } = true;

    /// <summary>Whether the page has the keyboard's focus. True unless given.</summary>
    public bool Focused { get; init; } = true;

    /// <summary>The document's ready state. Complete unless given.</summary>
    public LoadState Loaded { get; init; } = LoadState.Complete;

    /// <summary>
    /// The address's path, percent-encoded. It has a query or a fragment only if the script's tag asks for that.
    /// <c>/</c> unless given.
    /// </summary>
    public string Path { get; init; } = "/";

    /// <summary>The browser's default font size, which is what <c>em</c> and <c>rem</c> mean in a media query. 16 unless given.</summary>
    public double FontSize { get; init; } = DefaultFontSize;

    /// <summary>Media features by name: a <see cref="string"/>, a <see cref="double"/>, or null for one that the browser lacks.</summary>
    public IReadOnlyDictionary<string, object?> Media { get; init; } = ReadOnlyDictionary<string, object?>.Empty;

    /// <summary>The border box of each element that a boundary names, by selector; null where there is none.</summary>
    public IReadOnlyDictionary<string, ElementSize?> Elements { get; init; } = ReadOnlyDictionary<string, ElementSize?>.Empty;

    /// <summary>How far the page can be moved sideways beyond its own width; 0 if it cannot, or has not said.</summary>
    public double Overflow { get => GivenOverflow ?? 0; init => GivenOverflow = value; }

    /// <summary>
    /// A short selector of the element that causes <see cref="Overflow"/>; null if there is none, or it has not been found yet.
    /// It is text from a visitor's browser, of at most 128 characters.
    /// </summary>
    public string? OverflowElement { get; init; }

    /// <summary>By selector, the percentage of an element that was on screen at the page's last crossing, if a boundary asks.</summary>
    public IReadOnlyDictionary<string, double> InView { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>
    /// By selector, the longest unbroken time in seconds for which <see cref="InView"/> was 50 or more in this page view, as of the page's
    /// last crossing, if a boundary asks.
    /// </summary>
    public IReadOnlyDictionary<string, double> SeenFor { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>Seconds since the last input or scroll, as of the page's last crossing; null unless a boundary asks.</summary>
    public double? IdleFor { get; init; }

    /// <summary>The viewport's orientation, not the device's. As in CSS, a square is portrait.</summary>
    public Orientation Orientation => Width > Height ? Orientation.Landscape : Orientation.Portrait;

    /// <summary>The offset over the scrollable distance, from 0 to 100. It is 0 on a page that cannot scroll.</summary>
    public double ScrollPercent => Progress(ScrollTop, inView: 0);

    /// <summary>The viewport's bottom edge over the content's height, from 0 to 100. It is 0 on a page that cannot scroll.</summary>
    public double ScrollDepth => ScrollDepthAt(ScrollTop);

    /// <summary>The furthest that this page view has scrolled, also between two reports.</summary>
    internal double? MaxScrollTop { get; init; }

    /// <summary>Numbers the document's page views, so that any server recognizes the current one after a reconnect.</summary>
    internal double? View { get; init; }

    /// <summary>Milliseconds from the navigation's start until the document was interactive; 0 before.</summary>
    internal double? DomInteractive { get; init; }

    /// <summary>Milliseconds from the navigation's start until the document was complete; 0 before.</summary>
    internal double? DomComplete { get; init; }

    /// <summary>The site has chosen to count the query or fragment that <see cref="Path"/> has.</summary>
    internal bool IsFullPath { get; init; }

    /// <summary>The content may be a placeholder or the last route's, so the scroll position does not yet say what was read.</summary>
    internal bool Provisional { get; init; }

    /// <summary>The visitor has neither touched nor scrolled the page for 30 seconds.</summary>
    internal bool Idle { get; init; }

    /// <summary>The document is in a frame of another.</summary>
    internal bool Framed { get; init; }

    /// <summary>The browser tells scripts that Global Privacy Control is on.</summary>
    internal bool Gpc { get; init; }

    /// <summary>Null from a page that has not said: one that was always sound, or one with an older script.</summary>
    internal double? GivenOverflow { get; init; }

    internal bool HasClientHeight => _clientHeight.HasValue;

    /// <summary><see cref="ScrollTop"/> without the overshoot of elastic scrolling.</summary>
    internal double ClampedScrollTop => Math.Max(0, ScrollHeight > 0 ? Math.Min(ScrollTop, ScrollHeight - ClientHeight) : ScrollTop);

    internal double ScrollDepthAt(double offset) => Progress(offset, ClientHeight);

    private double Progress(double offset, double inView)
    {
        var distance = ScrollHeight - ClientHeight;
        if (distance < ScrollSlack)
            return 0;
        return distance - offset < ScrollSlack ? 100 : 100 * (Math.Max(0, offset) + inView) / (distance + inView);
    }
}
