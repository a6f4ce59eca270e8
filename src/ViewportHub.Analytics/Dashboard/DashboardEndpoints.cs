using System.Security.Claims;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Connections;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Script;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Analytics.Dashboard;

/// <summary>The dashboard's page, its session, its live view, and the admin API a second time, for callers with a cookie.</summary>
internal static class DashboardEndpoints
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly OriginPolicy OwnOrigin = new([]);

    /// <param name="endpoints">The app.</param>
    /// <param name="path">Where in the app.</param>
    /// <param name="signIn">Null where the app's own authorization decides.</param>
    public static RouteGroupBuilder Map(IEndpointRouteBuilder endpoints, DashboardPath path, KeySignIn? signIn)
    {
        path.WarnOfClashes(endpoints.ServiceProvider);
        var dashboard = endpoints.MapGroup(path.Value).WithMetadata(path).ExcludeFromDescription();
        dashboard.NeverCache();

        // The files are no secret, but asking for the page is what sends a stranger to the app's own sign-in.
        IEndpointConventionBuilder files = MapPage(dashboard, path.WithSlash);
        files.Add(endpoint => endpoint.Metadata.Remove(endpoint.Metadata.Last(item => item is IAllowAnonymous)));

        var shared = dashboard.MapGroup("/shared");
        MapPage(shared, "./shared/");
        SharedEndpoints.Map(endpoints, shared);

        var session = dashboard.MapGroup("/session");
        Check(session, http => RefuseForgeryAsync(http, signIn));
        session.MapGet("", (HttpContext http, IAntiforgery antiforgery) => Describe(http, antiforgery, path, signIn));
        signIn?.Map(session.AddEndpointFilter(AdminApi.AnswerRefusalsAsync));

        var admin = AdminApi.Map(dashboard, api =>
        {
            Check(api, http => RefuseForgeryAsync(http, signIn));
            signIn?.Protect(endpoints, api);
        });
        // Only here, so that neither the read-only key nor a link can ask for it.
        admin.MapGet("/problems", async ([AsParameters] SiteRequest call, RecentProblems problems) =>
            AdminApi.Json(await problems.ListAsync(call.RequireSite().Id)));

        // With WebSockets alone, no node of a cluster needs to see the same browser twice.
        var live = dashboard.MapOwnHub<LiveHub>("/live", options => options.Transports = HttpTransportType.WebSockets);
        Check(live, http => new(RefuseOtherOrigins(http.Request)));
        signIn?.Protect(endpoints, live);
        return dashboard;
    }

    private static RouteGroupBuilder MapPage(RouteGroupBuilder folder, string withSlash)
    {
        var files = folder.MapEmbeddedFiles(typeof(LiveHub).Assembly, "dashboard", headers =>
        {
            (headers.CacheControl, headers.ContentSecurityPolicy) = ("private, no-cache", Policy);
            headers["Referrer-Policy"] = "no-referrer";
        });

        // Its addresses are relative, so that it works under any prefix, and those need the slash.
        Check(files, http => new(LacksSlash(http) ? Results.Redirect(withSlash) : null));
        return files;

        static bool LacksSlash(HttpContext http) =>
            http.GetEndpoint() is RouteEndpoint { RoutePattern.RawText: [.., '/'] } && http.Request.Path.Value is not [.., '/'];
    }

    private static IResult Describe(HttpContext http, IAntiforgery antiforgery, DashboardPath path, KeySignIn? signIn)
    {
        var tokens = antiforgery.GetAndStoreTokens(http);
        var signedIn = signIn?.Judge(http).Refusal is null;
        var (header, token, script) = (tokens.HeaderName, tokens.RequestToken, path.ScriptFrom(http));
        return AdminApi.Json(new { UsesKey = signIn is not null, signedIn, header, token, script });
    }

    /// <summary>
    /// Wraps endpoints, as middleware would be something for the app to forget. A result from <paramref name="check"/> ends the request.
    /// </summary>
    private static void Check(IEndpointConventionBuilder endpoints, Func<HttpContext, ValueTask<IResult?>> check) =>
        endpoints.Finally(endpoint =>
        {
            var next = endpoint.RequestDelegate!;
            endpoint.RequestDelegate = async http => await (await check(http) is { } result ? result.ExecuteAsync(http) : next(http));
        });

    private static async ValueTask<IResult?> RefuseForgeryAsync(HttpContext http, KeySignIn? signIn)
    {
        // A token names its user. With the key, it is made before the sign-in and used after it, so it names nobody.
        if (signIn is not null)
            http.User = new(new ClaimsIdentity());
        return await http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(http)
            ? null
            : new Refusal(StatusCodes.Status403Forbidden, "The anti-forgery token is missing or out of date. Reload the dashboard.");
    }

    // Neither CORS nor the token covers a WebSocket. Some proxies, such as that of Next.js, move the host to another header. That one is
    // safe to believe here, since a page can give a WebSocket no header.
    private static Refusal? RefuseOtherOrigins(HttpRequest request) =>
        OwnOrigin.Allows(request.Headers.Origin, request.Host.Value)
        || OwnOrigin.Allows(request.Headers.Origin, request.Headers["X-Forwarded-Host"])
            ? null
            : new(StatusCodes.Status403Forbidden, "Only the dashboard's own origin can watch. A proxy must pass the Host header on.");
}
