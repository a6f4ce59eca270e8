using Microsoft.AspNetCore.Components.Web;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Components.Link;
using ViewportHub.Core.FirstRender;

namespace ViewportHub.Blazor;

/// <summary>One of these serves a request, and another the circuit that follows. The first hands its answer on in the HTML.</summary>
internal sealed class ServerViewportState(
    RequestViewports viewports, IHttpContextAccessor requests, PersistentComponentState persistent, NavigationManager navigation)
    : PageViewportState(navigation), IDisposable
{
    private PersistingComponentStateSubscription _persisting;

    /// <summary>Goes on from what was prerendered, so that nothing flickers. Failing that, from the circuit's own request.</summary>
    public void OpenCircuit() =>
        Known = Begin(TakeHandover(persistent) ?? viewports.Read(requests.HttpContext, viewports.SiteOf(requests.HttpContext), PagesPath));

    public void Dispose() => _persisting.Dispose();

    internal override void WarnOfUnknown(ViewportQuestion question) => viewports.WarnOfUnknown(Current, question);

    protected override RequestViewport First() => Begin(requests.HttpContext?.GetViewport() ?? viewports.Read(null, Site.DefaultId));

    protected override RequestViewport Evaluate(string site, ViewportSource source, Snapshot snapshot, IReadOnlySet<string>? holds) =>
        viewports.Evaluate(site, new(source, snapshot, holds));

    // Auto serves a circuit and WebAssembly alike. Blazor also persists a circuit that it pauses, so the one that resumes it starts right.
    private RequestViewport Begin(RequestViewport first)
    {
        if (Known is null)
            _persisting = persistent.RegisterOnPersisting(PersistAsync, RenderMode.InteractiveAuto);
        return first;
    }

    private Task PersistAsync()
    {
        new Handover(Current.Site, Current.Source, Latest, [.. Current.Matching]).Persist(persistent);
        return Task.CompletedTask;
    }
}
