using ViewportHub.Core.FirstRender;

namespace ViewportHub.Components.Link;

/// <summary>The state of a real page, in any render mode: a first answer, and then what the page reports.</summary>
internal abstract class PageViewportState(NavigationManager navigation) : ViewportState
{
    private IReadOnlySet<string>? _reportedHolds;

    public sealed override RequestViewport Current => Known ??= First();

    protected RequestViewport? Known { get; set; }

    // The page's reports have no path, so it comes from the router.
    protected string PagePath => new Uri(navigation.Uri).AbsolutePath;

    public void Report(Measurement page)
    {
        var before = Latest;
        var now = page.Snapshot with { Path = PagePath };
        var hasCrossed = page.Holds is null || _reportedHolds?.SetEquals(page.Holds) != true;
        _reportedHolds = page.Holds;
        if (hasCrossed)
            Known = Evaluate(Current.Site, ViewportSource.Page, now, page.Holds);
        Announce(before, now, hasCrossed);
    }

    protected abstract RequestViewport First();

    /// <summary>Without <paramref name="holds"/>, works out from the snapshot what holds.</summary>
    protected abstract RequestViewport Evaluate(string site, ViewportSource source, Snapshot snapshot, IReadOnlySet<string>? holds);

    /// <summary>What was prerendered, or null.</summary>
    protected RequestViewport? TakeHandover(PersistentComponentState persistent) =>
        Handover.Take(persistent) is { } before ? Evaluate(before.Site, before.Source, before.Snapshot, before.Holds) : null;
}
