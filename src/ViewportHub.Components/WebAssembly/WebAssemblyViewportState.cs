using ViewportHub.Components.Link;
using ViewportHub.Core.FirstRender;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.Components.WebAssembly;

/// <summary>The state in the browser. It reads the site's boundaries from the tag that <c>ViewportScript</c> has written.</summary>
internal sealed class WebAssemblyViewportState : PageViewportState, IDisposable
{
    private readonly BrowserPage _page;
    private readonly NameWarnings _warnings;
    private readonly BoundarySet _set;
    private readonly PageLink _link;

    public WebAssemblyViewportState(
        IJSRuntime js, PersistentComponentState persistent, NavigationManager navigation, ILogger<WebAssemblyViewportState> logger)
        : base(navigation)
    {
        _page = new((IJSInProcessRuntime)js);
        _warnings = new(logger);
        _set = BoundarySet.Of(_page.Boundaries, BoundarySource.Code, _warnings);
        Known = TakeHandover(persistent) ?? First();
        _link = new(this, js, logger);
        _link.Follow(() => _page.ModuleAddress);
    }

    public void Dispose() => _link.Dispose();

    internal override void WarnOfUnknown(ViewportQuestion question)
    {
        foreach (var id in question.UnknownTo(Current))
            _warnings.Missed(NameKind.Boundary, id);
    }

    // With no prerendered HTML to agree with, the first render can measure the window itself.
    protected override RequestViewport First() => Evaluate("", ViewportSource.Page, _page.Size with { Path = PagePath }, _page.Holds);

    protected override RequestViewport Evaluate(string site, ViewportSource source, Snapshot snapshot, IReadOnlySet<string>? holds)
    {
        if (holds is null)
            return new(site, source, snapshot, _set, Tracker.Evaluate(_set, snapshot).Matches);

        // Of a boundary that was added after the page had loaded, only the id is known.
        var added = holds.Where(id => Names.IsValid(id) && _set.Find(id) is null)
            .Select(id => new CompiledBoundary(Boundary.MediaQuery(id, "all"), BoundarySource.Code));
        return new(site, source, snapshot, _set.Including([.. added]), holds.Contains);
    }

    private protected override bool Estimate(string text, MediaQuery query) =>
        Current.Source == ViewportSource.Page ? _page.Matches(text) : base.Estimate(text, query);
}
