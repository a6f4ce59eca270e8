namespace ViewportHub.Analytics.Recording;

/// <summary>How far down a page view has been, as a share of content that may still grow, shrink or reflow.</summary>
internal struct DeepestPoint
{
    private double _percent;

    /// <summary>The height of content that <see cref="_percent"/> is a share of.</summary>
    private double _height;

    private double? _width;
    private bool _scrollsProvisionally;

    /// <summary>0 only if the page could never scroll, and 1 if only provisional content can.</summary>
    public readonly int Percent => _percent > 0 || _scrollsProvisionally ? Math.Max(1, (int)_percent) : 0;

    public void Advance(Snapshot? before, Snapshot now)
    {
        _scrollsProvisionally = now is { Provisional: true, ScrollDepth: > 0 };
        if (now.Provisional)
            return;

        // A new width reflows the same content; at the same width, more height is more content, which has not been seen.
        if (_width != now.Width)
            (_width, _height) = (now.Width, now.ScrollHeight);
        else if (now.ScrollHeight > _height)
            (_percent, _height) = (_percent * _height / now.ScrollHeight, now.ScrollHeight);

        // An old furthest offset was measured in an old layout, or in provisional content.
        var offset = now.MaxScrollTop is { } furthest && furthest != before?.MaxScrollTop
            ? Math.Max(furthest, now.ScrollTop)
            : now.ScrollTop;
        if (now.ScrollDepthAt(offset) is var percent && percent > _percent)
            (_percent, _height) = (percent, now.ScrollHeight);
    }
}
