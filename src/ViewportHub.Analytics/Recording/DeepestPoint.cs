namespace ViewportHub;

/// <summary>How far down a page view has been, as a share of content that may still grow, shrink or reflow.</summary>
internal struct DeepestPoint
{
    private double _percent;

    /// <summary>The height of content that <see cref="_percent"/> is a share of.</summary>
    private double _height;

    /// <summary>0 only if the page could never scroll.</summary>
    public readonly int Percent => _percent > 0 ? Math.Max(1, (int)_percent) : 0;

    public void Advance(Snapshot? before, Snapshot now)
    {
        // A new width reflows the same content; at the same width, more height is more content, which has not been seen.
        if (before?.Width != now.Width)
            _height = now.ScrollHeight;
        else if (now.ScrollHeight > _height)
            (_percent, _height) = (_percent * _height / now.ScrollHeight, now.ScrollHeight);

        // An old furthest offset was measured in an old layout.
        var offset = now.MaxScrollTop is { } furthest && furthest != before?.MaxScrollTop ? Math.Max(furthest, now.ScrollTop) : now.ScrollTop;
        if (now.ScrollDepthAt(offset) is var percent && percent > _percent)
            (_percent, _height) = (percent, now.ScrollHeight);
    }
}
