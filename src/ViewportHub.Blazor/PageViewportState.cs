using Microsoft.AspNetCore.Components.Web;

namespace ViewportHub;

/// <summary>One of these serves a request, and another the circuit that follows. The first hands its answer on in the HTML.</summary>
internal sealed class PageViewportState(RequestViewports viewports, IHttpContextAccessor requests, PersistentComponentState persistent, NavigationManager navigation)
    : ViewportState, IDisposable
{
    private const string Key = "ViewportHub";

    private RequestViewport? _current;
    private PersistingComponentStateSubscription _persisting;

    public override RequestViewport Current =>
        _current ?? Begin(requests.HttpContext?.GetViewport() ?? viewports.Read(null, Site.DefaultId));

    // A circuit's own request is to Blazor's hub, and what the page says of itself has no path.
    private string PagesPath => new Uri(navigation.Uri).AbsolutePath;

    /// <summary>Goes on from what was prerendered, so that nothing flickers. Failing that, from the circuit's own request.</summary>
    public void OpenCircuit() => Begin(persistent.TryTakeFromJson<Handover>(Key, out var before) && before is not null
        ? viewports.Evaluate(before.Site, new(before.Source, before.Snapshot, before.Holds))
        : viewports.Read(requests.HttpContext, viewports.SiteOf(requests.HttpContext), PagesPath));

    public void Report(Measurement page)
    {
        _current = viewports.Evaluate(Current.Site, new(ViewportSource.Page, page.Snapshot with { Path = PagesPath }, page.Holds));
        RaiseChanged();
    }

    public void Dispose() => _persisting.Dispose();

    // Blazor also persists a circuit that it pauses, so the one that resumes it starts right.
    private RequestViewport Begin(RequestViewport first)
    {
        if (_current is null)
            _persisting = persistent.RegisterOnPersisting(PersistAsync, RenderMode.InteractiveServer);
        return _current = first;
    }

    private Task PersistAsync()
    {
        persistent.PersistAsJson(Key, new Handover(Current.Site, Current.Source, Current.Snapshot, [.. Current.Matching]));
        return Task.CompletedTask;
    }

    private sealed record Handover(string Site, ViewportSource Source, Snapshot Snapshot, HashSet<string> Holds);
}
