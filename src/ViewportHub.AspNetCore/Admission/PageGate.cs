using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http.Connections;

namespace ViewportHub;

/// <summary>Stands before the page hub. It does CORS itself, and checks WebSockets too, which CORS does not cover.</summary>
internal sealed partial class PageGate(SiteCatalog sites, ConnectionCounter connections, HubMetrics metrics, ILogger<PageGate> logger)
{
    private const int MaxWarnings = 100;

    private readonly ConcurrentDictionary<string, bool> _warned = [];

    public RequestDelegate Guard(RequestDelegate hub) => http =>
    {
        var (request, response) = (http.Request, http.Response);
        // Also for an origin that is refused: its page must be able to read why.
        if (request.Headers.Origin is [{ } origin] && origin.All(character => character is > ' ' and <= '~'))
        {
            response.Headers.AccessControlAllowOrigin = origin;
            response.Headers.AccessControlAllowCredentials = "true";
            response.Headers.Vary = "Origin";
        }

        if (HttpMethods.IsOptions(request.Method))
            return AnswerPreflight(response);
        return Check(http) is { } refusal ? Refuse(http, refusal) : hub(http);
    };

    public static bool HasNegotiated(HttpRequest request) => !string.IsNullOrEmpty(request.Query["id"]);

    private Refusal? Check(HttpContext http)
    {
        var request = http.Request;
        var siteId = Site.IdFrom(request.Query["site"]);
        if (sites.Find(siteId) is not { } site)
            return metrics.Refused("site", Refusal.UnknownSite(siteId));

        string? origin = request.Headers.Origin;
        if (!site.Origins.Allows(origin, request.Host.Value))
            return metrics.Refused("origin", new(StatusCodes.Status403Forbidden, Explain(origin!, site)));

        var address = http.Connection.RemoteIpAddress;
        if (http.GetEndpoint()?.Metadata.GetMetadata<NegotiateMetadata>() is not null)
            return connections.Negotiate(address);

        // A request with an id belongs to a connection that was let in when it negotiated.
        return HasNegotiated(request) ? null : connections.Check(address);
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

    private static Task AnswerPreflight(HttpResponse response)
    {
        response.StatusCode = StatusCodes.Status204NoContent;
        response.Headers.AccessControlAllowMethods = "GET, POST, DELETE";
        response.Headers.AccessControlAllowHeaders = "authorization, content-type, x-requested-with, x-signalr-user-agent";
        response.Headers.AccessControlMaxAge = "3600";
        return Task.CompletedTask;
    }

    private Task Refuse(HttpContext http, Refusal refusal)
    {
        // The site's owner needs to see each cause once; a stranger must not be able to fill the log.
        var isNews = _warned.Count < MaxWarnings && _warned.TryAdd(refusal.Message, true);
        LogRefused(isNews ? LogLevel.Warning : LogLevel.Debug, refusal.Message);
        return refusal.ExecuteAsync(http);
    }

    [LoggerMessage("A page was refused. {Reason}")]
    private partial void LogRefused(LogLevel level, string reason);
}
