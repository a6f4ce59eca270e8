using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Connections;

namespace ViewportHub;

/// <summary>The dashboard's page, its session, its live view, and the admin API a second time, for callers with a cookie.</summary>
internal static class DashboardEndpoints
{
    private const string Root = "/dashboard";

    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly OriginPolicy OwnOrigin = new([]);

    /// <param name="endpoints">The app.</param>
    /// <param name="signIn">Null where the app's own authorization decides.</param>
    public static RouteGroupBuilder Map(IEndpointRouteBuilder endpoints, KeySignIn? signIn)
    {
        var dashboard = endpoints.MapGroup("").ExcludeFromDescription();
        MapPage(dashboard);

        var session = dashboard.MapGroup($"{Root}/session");
        Guard(session, RefuseForgeryAsync);
        session.MapGet("", (HttpContext http, IAntiforgery antiforgery) => Describe(http, antiforgery, signIn));
        signIn?.Map(session.AddEndpointFilter(AdminApi.AnswerRefusalsAsync));

        AdminApi.Map(dashboard.MapGroup(Root), api => Guard(api, async http => signIn?.Refuse(http) ?? await RefuseForgeryAsync(http)));

        // With WebSockets alone, no node of a cluster needs to see the same browser twice.
        var live = dashboard.MapHub<LiveHub>($"{Root}/live", options => options.Transports = HttpTransportType.WebSockets);
        Guard(live, http => new(signIn?.Refuse(http) ?? RefuseOtherOrigins(http.Request)));
        return dashboard;
    }

    private static void MapPage(RouteGroupBuilder dashboard)
    {
        IEndpointConventionBuilder files = dashboard.MapEmbeddedFiles(typeof(LiveHub).Assembly, "dashboard", headers =>
        {
            (headers.CacheControl, headers.ContentSecurityPolicy) = ("private, no-cache", Policy);
            headers["Referrer-Policy"] = "no-referrer";
        });

        // The files are no secret, but asking for the page is what sends a stranger to the app's own sign-in.
        files.Add(endpoint => endpoint.Metadata.Remove(endpoint.Metadata.Last(item => item is IAllowAnonymous)));

        // Its addresses are relative, so that it works under any prefix, and those need the slash.
        Guard(files, http => new(http.Request.Path.Value!.EndsWith(Root, StringComparison.OrdinalIgnoreCase) ? Results.Redirect($".{Root}/") : null));
    }

    private static IResult Describe(HttpContext http, IAntiforgery antiforgery, KeySignIn? signIn)
    {
        var tokens = antiforgery.GetAndStoreTokens(http);
        return AdminApi.Json(new { UsesKey = signIn is not null, SignedIn = signIn?.Refuse(http) is null, Header = tokens.HeaderName, Token = tokens.RequestToken });
    }

    /// <summary>Wraps endpoints, as middleware would be something for the app to forget. A result from <paramref name="check"/> ends the request.</summary>
    private static void Guard(IEndpointConventionBuilder endpoints, Func<HttpContext, ValueTask<IResult?>> check) => endpoints.Finally(endpoint =>
    {
        var next = endpoint.RequestDelegate!;
        endpoint.RequestDelegate = async http => await (await check(http) is { } result ? result.ExecuteAsync(http) : next(http));
    });

    private static async ValueTask<IResult?> RefuseForgeryAsync(HttpContext http)
    {
        http.Response.Headers.CacheControl = "no-cache, no-store";
        return await http.RequestServices.GetRequiredService<IAntiforgery>().IsRequestValidAsync(http)
            ? null
            : new Refusal(StatusCodes.Status403Forbidden, "The anti-forgery token is missing or out of date. Reload the dashboard.");
    }

    // Neither CORS nor the token covers a WebSocket.
    private static Refusal? RefuseOtherOrigins(HttpRequest request) => OwnOrigin.Allows(request.Headers.Origin, request.Host.Value)
        ? null
        : new(StatusCodes.Status403Forbidden, "Only the dashboard's own origin can watch. A proxy must pass the Host header on.");
}
