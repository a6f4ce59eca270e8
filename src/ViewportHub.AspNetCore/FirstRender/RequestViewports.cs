using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.FirstRender;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Logging;
using ViewportHub.Shared.Typos;

namespace ViewportHub.AspNetCore.FirstRender;

/// <summary>Evaluates a site's boundaries for a request.</summary>
internal sealed partial class RequestViewports(SiteCatalog sites, IOptions<ViewportHubOptions> options, HubLogger<RequestViewports> logger)
{
    private readonly FirstRenderOptions _options = options.Value.FirstRender;
    private readonly FirstWarnings<(string Site, string? Name)> _warned = new();

    public static RequestViewports Of(HttpContext http) => http.RequestServices.GetService<RequestViewports>()
        ?? throw new InvalidOperationException("Call builder.Services.AddViewportHub() before asking for a request's viewport.");

    public string SiteOf(HttpContext? http) => Site.IdFrom(http is null ? null : _options.SelectSite?.Invoke(http));

    /// <summary>Evaluates once for each request and site, and adds the Client Hints and <c>Vary</c> headers to the response.</summary>
    public RequestViewport Ask(HttpContext http, string? site)
    {
        // Every time, because an error page starts again with empty headers.
        if (!http.Response.HasStarted)
            ClientHints.Ask(http.Response.Headers, _options.CriticalHints);

        site ??= SiteOf(http);
        var key = (typeof(RequestViewport), site);
        if (!http.Items.TryGetValue(key, out var viewport))
            http.Items[key] = viewport = Read(http, site);
        return (RequestViewport)viewport!;
    }

    /// <summary>Leaves the response alone. With no request, the answer is the default. The path is the request's unless given.</summary>
    public RequestViewport Read(HttpContext? http, string site, string? path = null)
    {
        if (http?.Request is not { } request)
            return Evaluate(site, Estimate.Guess(DeviceKind.Unknown, _options));

        var estimate = Estimate.Of(request, _options);
        path ??= (request.PathBase + request.Path).ToUriComponent();
        return Evaluate(site, estimate with { Snapshot = estimate.Snapshot with { Path = path } });
    }

    public RequestViewport Evaluate(string site, Estimate estimate)
    {
        var set = sites.Find(site)?.Boundaries;
        if (set is null && IsFirstWarning(site, name: null))
            LogUnknownSite(Faults.Echo(site));
        set ??= BoundarySet.Empty;

        Func<string, bool> holds = estimate.Holds is { } claimed ? claimed.Contains : Tracker.Evaluate(set, estimate.Snapshot).Matches;
        return new(site, estimate.Source, estimate.Snapshot, set, holds);
    }

    public void WarnOfUnknown(RequestViewport viewport, ViewportQuestion question)
    {
        foreach (var id in question.UnknownTo(viewport))
            WarnOfUnknown(viewport.Site, id);
    }

    /// <summary>It logs and does not throw, since deleting a boundary over REST must not break the pages that name it.</summary>
    public void WarnOfUnknown(string site, string name)
    {
        if (!IsFirstWarning(site, name))
            return;
        var others = sites.Find(site)?.Boundaries.NamesOf(NameKind.Boundary) ?? [];
        var advice = Spelling.Nearest(name, others) is { } near ? $" Did you mean {near}?" : "";
        LogUnknownName(Faults.Echo(name), Faults.Echo(site), advice);
    }

    private bool IsFirstWarning(string site, string? name) => _warned.TryAdd((site, name));

    [LoggerMessage(LogLevel.Warning, "A request is rendered for the site {Site}, which does not exist, so no boundary holds")]
    private partial void LogUnknownSite(string site);

    [LoggerMessage(LogLevel.Warning, "A view asks about {Name}, but the site {Site} has no such boundary or member of a group.{Advice}")]
    private partial void LogUnknownName(string name, string site, string advice);
}
