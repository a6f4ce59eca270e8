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

    /// <summary>It has been in content that could scroll, and was not provisional.</summary>
    public readonly bool IsKnown => _percent > 0;

    /// <param name="now">The content.</param>
    /// <param name="offset">How far it has been scrolled.</param>
    public void Advance(Snapshot now, double offset)
    {
        _scrollsProvisionally = now is { Provisional: true, ScrollDepth: > 0 };
        if (now.Provisional)
            return;

        // A new width reflows the same content; at the same width, more height is more content, which has not been seen.
        if (_width != now.Width)
            (_width, _height) = (now.Width, now.ScrollHeight);
        else if (now.ScrollHeight > _height)
            (_percent, _height) = (_percent * _height / now.ScrollHeight, now.ScrollHeight);

        if (now.ScrollDepthAt(offset) is var percent && percent > _percent)
            (_percent, _height) = (percent, now.ScrollHeight);
    }
}
