using ViewportHub.Components.Watches;
using ViewportHub.Core.FirstRender;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub;

/// <summary>
/// The viewport of the page that a component is in; inject it. It is the request's while the server renders HTML, the same when the
/// component becomes interactive, and the page's own from then on.
/// </summary>
public abstract class ViewportState
{
    private Snapshot? _latest;

    private protected ViewportState()
    {
    }

    /// <summary>Raised when the page first reports, and at each crossing. Not at each pixel.</summary>
    public event Action? Changed;

    /// <summary>What holds now. Its snapshot is that of the last <see cref="Changed"/>.</summary>
    public abstract RequestViewport Current { get; }

    internal WatchList Watches { get; } = new();

    /// <summary>The last measurements, also if they crossed nothing.</summary>
    internal Snapshot Latest => _latest ?? Current.Snapshot;

    /// <summary>Follows a CSS media query that is no boundary of the site, until the result is disposed.</summary>
    /// <param name="query">Such as <c>(max-width: 40em)</c>.</param>
    /// <param name="changed">Called when the answer changes.</param>
    /// <exception cref="ArgumentException">The query is malformed.</exception>
    /// <exception cref="InvalidOperationException">The page already follows 256 different queries.</exception>
    public QueryWatch WatchQuery(string query, Action changed)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(query);
        ArgumentNullException.ThrowIfNull(changed);
        return Watches.AddQuery(query, Estimate, changed);
    }

    /// <summary>Follows the viewport's size between crossings too, until the result is disposed.</summary>
    /// <param name="changed">Called about ten times a second while the window is resized, and for the size at which it rests.</param>
    public SizeWatch WatchSize(Action changed)
    {
        ArgumentNullException.ThrowIfNull(changed);
        return Watches.AddSize(() => Latest, changed);
    }

    internal virtual void WarnOfUnknown(ViewportQuestion question)
    {
    }

    /// <summary>Answers a query until the page does. It uses only the snapshot, so it agrees with what was prerendered.</summary>
    private protected virtual bool Estimate(string text, MediaQuery query) => query.Matches(Latest);

    /// <summary>
    /// Notifies the watches, and raises <see cref="Changed"/> for a crossing. <paramref name="before"/> is the previous
    /// <see cref="Latest"/>.
    /// </summary>
    private protected void Announce(Snapshot before, Snapshot now, bool hasCrossed)
    {
        _latest = now;
        Watches.Follow(isResized: (before.Width, before.Height) != (now.Width, now.Height));
        if (hasCrossed)
            Changed?.Invoke();
    }
}
