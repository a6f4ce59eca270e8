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
    public void OpenCircuit()
    {
        var http = requests.HttpContext;
        var first = TakeHandover(persistent) ?? viewports.Read(http, viewports.SiteOf(http), PagePath);
        EnsurePersisting();
        Known = first;
    }

    public void Dispose() => _persisting.Dispose();

    internal override void WarnOfUnknown(ViewportQuestion question) => viewports.WarnOfUnknown(Current, question);

    protected override RequestViewport First()
    {
        var first = requests.HttpContext?.GetViewport() ?? viewports.Read(http: null, Site.DefaultId);
        EnsurePersisting();
        return first;
    }

    protected override RequestViewport Evaluate(string site, ViewportSource source, Snapshot snapshot, IReadOnlySet<string>? holds) =>
        viewports.Evaluate(site, new(source, snapshot, holds));

    // InteractiveAuto persists for both a circuit and WebAssembly. Blazor also calls this back when it pauses a circuit, so a resumed
    // circuit starts with the right viewport.
    private void EnsurePersisting()
    {
        if (Known is null)
            _persisting = persistent.RegisterOnPersisting(PersistAsync, RenderMode.InteractiveAuto);
    }

    private Task PersistAsync()
    {
        new Handover(Current.Site, Current.Source, Latest, [.. Current.Matching]).Persist(persistent);
        return Task.CompletedTask;
    }
}
