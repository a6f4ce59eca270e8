namespace ViewportHub.Analytics.Recording;

/// <summary>How much of its content a view showed: with no scrolling, and in all.</summary>
internal struct ReadingProgress
{
    private DeepestPoint _deepest;
    private DeepestPoint _fold;

    /// <summary>The first width at which it had real content. The fold is that of this layout.</summary>
    private double? _foldWidth;

    /// <inheritdoc cref="DeepestPoint.Percent"/>
    public readonly int Depth => _deepest.Percent;

    public readonly int? Fold => _fold.IsKnown ? _fold.Percent : null;

    public bool WasScrolled { get; private set; }

    public void Advance(Snapshot? before, Snapshot now)
    {
        // An old furthest offset was measured in an old layout, or in provisional content.
        var offset = now.MaxScrollTop is { } furthest && furthest != before?.MaxScrollTop
            ? Math.Max(furthest, now.ScrollTop)
            : now.ScrollTop;
        _deepest.Advance(now, offset);
        if (now.Provisional)
            return;

        WasScrolled |= offset >= 1 && now.ScrollDepth > 0;
        if ((_foldWidth ??= now.Width) == now.Width)
            _fold.Advance(now, offset: 0);
    }
}
