using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Http.Features;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>The app's sign-in that a connection was opened with, kept so that it can be checked again while the connection lasts.</summary>
internal sealed class SignIn
{
    private readonly List<string> _cookieSchemes = [];
    private readonly HttpRequestFeature _request;
    private readonly HttpConnectionFeature _connection;

    private SignIn(string user, HttpRequest request, ConnectionInfo connection)
    {
        User = user;
        _connection = new() { RemoteIpAddress = connection.RemoteIpAddress, LocalIpAddress = connection.LocalIpAddress };
        _request = new()
        {
            Method = HttpMethods.Get,
            Scheme = request.Scheme,
            PathBase = request.PathBase.Value ?? "",
            Path = request.Path.Value ?? "",
            Headers = new HeaderDictionary(request.Headers.ToDictionary(StringComparer.OrdinalIgnoreCase)),
        };
    }

    public string User { get; }

    public DateTimeOffset Expiry { get; private set; } = DateTimeOffset.MaxValue;

    /// <summary>What tells one user from another. Null for a visitor who is not signed in.</summary>
    public static string? UserOf(ClaimsPrincipal principal) => PageUser.Of(principal) is { } user ? user.Id ?? user.Name ?? "" : null;

    public static async Task<SignIn> OfAsync(HttpContext http, string user)
    {
        var signIn = new SignIn(user, http.Request, http.Connection);
        var schemes = http.RequestServices.GetRequiredService<IAuthenticationSchemeProvider>();

        // A policy with several schemes joins their names with semicolons. If middleware has replaced the user there is no result, and the
        // default scheme is used.
        var names = http.Features.Get<IAuthenticateResultFeature>()?.AuthenticateResult?.Ticket?.AuthenticationScheme.Split(';') ?? [];
        var used = (await schemes.GetAllSchemesAsync()).Where(scheme => names.Contains(scheme.Name));
        foreach (var scheme in used.DefaultIfEmpty(await schemes.GetDefaultAuthenticateSchemeAsync()))
        {
            // A handler remembers its answer to a request, so this repeats no work.
            if (scheme is null || (await http.AuthenticateAsync(scheme.Name)).Ticket is not { } ticket)
                continue;
            if (ticket.Properties.ExpiresUtc is { } expiry && expiry < signIn.Expiry)
                signIn.Expiry = expiry;
            // Only cookies are asked again: a token holds until it expires, and Windows or a certificate need the real connection.
            var issuer = await schemes.GetSchemeAsync(ticket.AuthenticationScheme);
            if (issuer?.HandlerType.IsAssignableTo(typeof(CookieAuthenticationHandler)) == true)
                signIn._cookieSchemes.Add(ticket.AuthenticationScheme);
        }

        return signIn;
    }

    /// <summary>Whether the app would still accept the request's cookies. No response is sent, so this renews none of them.</summary>
    public async Task<bool> IsAcceptedAsync(IServiceProvider services)
    {
        if (_cookieSchemes is [])
            return true;

        var features = new FeatureCollection();
        features.Set<IHttpRequestFeature>(_request);
        features.Set<IHttpConnectionFeature>(_connection);
        features.Set<IHttpResponseFeature>(new HttpResponseFeature());
        features.Set<IHttpResponseBodyFeature>(new StreamResponseBodyFeature(Stream.Null));

        // The factory also sets IHttpContextAccessor, which Identity needs.
        var contexts = services.GetRequiredService<IHttpContextFactory>();
        await using var scope = services.CreateAsyncScope();
        var http = contexts.Create(features);
        try
        {
            http.RequestServices = scope.ServiceProvider;
            foreach (var scheme in _cookieSchemes)
            {
                if (!(await http.AuthenticateAsync(scheme)).Succeeded)
                    return false;
            }

            return true;
        }
        finally
        {
            contexts.Dispose(http);
        }
    }
}
