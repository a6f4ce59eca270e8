using ViewportHub.Analytics.Views;

namespace ViewportHub.Analytics.Recording;

/// <summary>The widths at which an open view was sound or overflowed. Each method gives whether it has found something new.</summary>
internal struct OverflowFindings(double openingWidth)
{
    private Term? _lastCause;

    public LayoutCheck[] Checks { get; private set; } = [];

    /// <summary>The terms that <see cref="Checks"/> name.</summary>
    public Term[] Causes { get; private set; } = [];

    /// <summary>A page takes a moment to be sure of a fault, so its silence at a width that it only passes is no evidence.</summary>
    public bool Follow(Snapshot? before, Snapshot now) =>
        (now.Overflow > 0 || now.Width == openingWidth || before?.Overflow > 0) && Rest(now);

    /// <summary>For a snapshot in which the page has stayed.</summary>
    public bool Rest(Snapshot snapshot)
    {
        var check = LayoutCheck.Of(snapshot.Width, snapshot.Overflow);
        if (check.IsSound)
            return snapshot.Loaded == LoadState.Complete && Add(check);

        // While it is resized, a page that can name causes may not have looked yet.
        if (string.IsNullOrWhiteSpace(snapshot.OverflowElement))
            return _lastCause is null && Add(check);

        if (_lastCause?.Text != snapshot.OverflowElement)
            _lastCause = new(TermKind.OverflowElement, snapshot.OverflowElement);
        if (!Add(check with { Element = _lastCause.Id }))
            return false;
        if (!Causes.Contains(_lastCause))
            Causes = NamedBy(Checks, [.. Causes, _lastCause]);
        return true;
    }

    private static Term[] NamedBy(LayoutCheck[] checks, Term[] terms) =>
        Array.FindAll(terms, term => Array.Exists(checks, check => check.Element == term.Id));

    private bool Add(LayoutCheck check)
    {
        var before = Checks;
        Checks = LayoutCheck.Add(before, check);
        return Checks != before;
    }
}
