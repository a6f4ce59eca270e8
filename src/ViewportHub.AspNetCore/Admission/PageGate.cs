using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Http.Metadata;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Admission;

/// <summary>
/// Checks the site, the origin and the connection limits of each request to the page hub. It does CORS itself, since CORS middleware does
/// not cover WebSockets. It is also the routes' metadata, which turns off the app's status code pages for them.
/// </summary>
internal sealed partial class PageGate(
    SiteCatalog sites, ConnectionCounter connections, RecentProblems problems, HubMetrics metrics, HubLogger<PageGate> logger)
    : ISkipStatusCodePagesMetadata
{
    private const string NotAuthorized =
        "The app's authorization did not let it reach the page hub. That is as it should be if only signed-in users may connect. "
        + "To admit every page, also past a fallback policy, write MapViewportHub().AllowAnonymous().";

    private readonly FirstWarnings<string> _warned = new();

    private enum Progress
    {
        Routed,
        ReachedGate,
    }

    public RequestDelegate Guard(RequestDelegate hub) => http =>
    {
        http.Items[this] = Progress.ReachedGate;
        if (HttpMethods.IsOptions(http.Request.Method))
            return Results.NoContent().ExecuteAsync(http);
        if (Check(http) is not (var cause, var refusal))
            return hub(http);
        Log(refusal.Message);
        Remember(http.Request, cause, cause == ProblemCause.Full ? refusal.Message : null);
        return refusal.ExecuteAsync(http);
    };

    /// <summary>
    /// Called at routing. OnStarting callbacks run in reverse order, so this one runs last, and its headers override those of the app's
    /// default CORS policy.
    /// </summary>
    public void OnRouted(HttpContext http)
    {
        if (http.Items.TryAdd(this, Progress.Routed))
            http.Response.OnStarting(state => OnResponseStarting((HttpContext)state), http);
    }

    /// <summary>Whether it would let this WebSocket in. It counts and logs nothing.</summary>
    public bool WouldAdmit(HttpRequest request) =>
        CheckSite(request) is null && connections.HasRoomFor(request.HttpContext.Connection.RemoteIpAddress);

    public static bool HasNegotiated(HttpRequest request) => !string.IsNullOrEmpty(request.Query["id"]);

    private (ProblemCause, Refusal)? Check(HttpContext http)
    {
        if (CheckSite(http.Request) is (var cause, var reason, var ofSite))
            return (cause, metrics.Refused(reason, ofSite));
        return CheckRoom(http) is { } refusal ? (ProblemCause.Full, refusal) : null;
    }

    private (ProblemCause, string Reason, Refusal)? CheckSite(HttpRequest request)
    {
        var siteId = Site.IdFrom(request.Query["site"]);
        if (sites.Find(siteId) is not { } site)
            return (ProblemCause.UnknownSite, "site", Refusal.UnknownSite(siteId));

        string? origin = request.Headers.Origin;
        if (!site.Origins.Allows(origin, request.Host.Value))
            return (ProblemCause.Origin, "origin", new(StatusCodes.Status403Forbidden, Explain(origin!, site)));
        return null;
    }

    private Refusal? CheckRoom(HttpContext http)
    {
        var address = http.Connection.RemoteIpAddress;
        if (http.GetEndpoint()?.Metadata.GetMetadata<NegotiateMetadata>() is not null)
            return connections.Negotiate(address);

        // A request with an id belongs to a connection that was let in when it negotiated.
        return HasNegotiated(http.Request) ? null : connections.Check(address);
    }

    private static string Explain(string origin, Site site)
    {
        if (origin == "null")
            return "This page has no origin: it is a local file or a sandboxed frame. Serve it over HTTP, from localhost for a start.";
        var remedy = site switch
        {
            { Declared.Settings.AllowedOrigins: not null } => $"the setting ViewportHub:Sites:{site.Id}:AllowedOrigins",
            { Settings.AllowedOrigins: not null } => $"allowedOrigins by PUT /api/sites/{site.Id}",
            _ => $"the setting ViewportHub:AllowedOrigins, or to allowedOrigins by PUT /api/sites/{site.Id}",
        };
        return $"The origin {Faults.Echo(origin)} is not allowed for the site '{site.Id}'. Add it to {remedy}.";
    }

    // A refused origin gets these headers too, so that its page can read the reason.
    private static void AllowOrigin(HttpRequest request, IHeaderDictionary response)
    {
        if (request.Headers.Origin is not [{ } origin] || !origin.All(character => character is > ' ' and <= '~'))
            return;
        response.AccessControlAllowOrigin = origin;
        response.AccessControlAllowCredentials = "true";
        response.Vary = "Origin";
        if (!HttpMethods.IsOptions(request.Method))
            return;
        response.AccessControlAllowMethods = "GET, POST, DELETE";
        response.AccessControlAllowHeaders = "authorization, content-type, x-requested-with, x-signalr-user-agent";
        response.AccessControlMaxAge = "3600";
    }

    private Task OnResponseStarting(HttpContext http)
    {
        var response = http.Response;
        var reachedGate = http.Items[this] is Progress.ReachedGate;
        if (http.GetEndpoint()?.Metadata.GetMetadata<PageGate>() is null)
            return Task.CompletedTask;

        // A sign-in by OpenID Connect, and by cookies in some setups, answers with a redirect.
        if (!reachedGate
            && response.StatusCode is StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden or StatusCodes.Status302Found)
        {
            metrics.Refused("user");
            Log(NotAuthorized);
            Remember(http.Request, ProblemCause.Authorization);
        }

        // What the app itself has written, such as an error page, may be private to its user.
        var mayHaveAppContent = reachedGate
            ? response.StatusCode == StatusCodes.Status500InternalServerError
            : response.ContentType is not null;
        if (!mayHaveAppContent)
            AllowOrigin(http.Request, response.Headers);
        return Task.CompletedTask;
    }

    // The app's authorization answers before the site is checked, and no dashboard lists a site that does not exist.
    private void Remember(HttpRequest request, ProblemCause cause, string? detail = null)
    {
        var site = Site.IdFrom(request.Query["site"]);
        problems.Add(sites.Find(site) is null ? ProblemCause.UnknownSite : cause, site, request.Headers.Origin, detail);
    }

    private void Log(string reason) =>
        LogRefused(_warned.TryAdd(reason) ? LogLevel.Warning : LogLevel.Debug, reason);

    [LoggerMessage("A page was refused. {Reason}")]
    private partial void LogRefused(LogLevel level, string reason);
}
