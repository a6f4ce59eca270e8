using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;

namespace ViewportHub;

/// <summary>
/// Trades the admin key for a cookie. It is no authentication scheme, since adding one would change which of an app's is
/// the default. The cookie holds only its own expiry, so any node with the same Data Protection keys accepts it.
/// </summary>
internal sealed class KeySignIn(AdminKey key, IDataProtectionProvider protection, TimeProvider time)
{
    public const string CookieName = "viewporthub-dashboard";
    public const int MaxFailures = 10;

    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);
    public static readonly TimeSpan FailureWindow = TimeSpan.FromMinutes(1);

    private const int MaxNetworks = 10_000;

    private readonly Lock _lock = new();
    private readonly Dictionary<IPAddress, int> _failures = [];
    private long _windowStart;

    // A new admin key ends every sign-in.
    private IDataProtector Protector => protection.CreateProtector("ViewportHub.Dashboard", Convert.ToHexString(key.Digest!));

    public void Map(RouteGroupBuilder session)
    {
        session.MapPost("", SignInAsync);
        session.MapDelete("", SignOut);
    }

    /// <summary>Null if the caller is signed in.</summary>
    public Refusal? Refuse(HttpContext http) =>
        ExpiryOf(http.Request.Cookies[CookieName]) > time.GetUtcNow() ? null : new(StatusCodes.Status401Unauthorized, "Sign in to the dashboard.");

    private async Task<IResult> SignInAsync(HttpRequest request)
    {
        var candidate = await request.ReadAsync(ReadKey);
        Check(AddressTally.NetworkOf(request.HttpContext.Connection.RemoteIpAddress ?? IPAddress.None), candidate);

        var expiry = time.GetUtcNow() + Lifetime;
        request.HttpContext.Response.Cookies.Append(CookieName, Protector.Protect(JsonSerializer.Serialize(expiry)), CookieFor(request));
        return Results.NoContent();
    }

    private static IResult SignOut(HttpRequest request)
    {
        request.HttpContext.Response.Cookies.Delete(CookieName, CookieFor(request));
        return Results.NoContent();
    }

    private void Check(IPAddress network, string candidate)
    {
        lock (_lock)
        {
            if (time.GetElapsedTime(_windowStart) >= FailureWindow)
                _failures.Clear();
            if (_failures.GetValueOrDefault(network) >= MaxFailures || _failures.Count >= MaxNetworks)
                throw new Refusal(StatusCodes.Status429TooManyRequests, "There were too many wrong keys. Try again in a minute.");
            if (key.Accepts(candidate))
                return;

            if (_failures.Count == 0)
                _windowStart = time.GetTimestamp();
            _failures[network] = _failures.GetValueOrDefault(network) + 1;
            throw new Refusal(StatusCodes.Status401Unauthorized, "That is not the admin key.");
        }
    }

    private DateTimeOffset? ExpiryOf(string? cookie)
    {
        try
        {
            return string.IsNullOrEmpty(cookie) ? null : JsonSerializer.Deserialize<DateTimeOffset>(Protector.Unprotect(cookie));
        }
        catch (Exception exception) when (exception is CryptographicException or FormatException)
        {
            return null;
        }
    }

    private static string? ReadKey(JsonElement json, Faults faults) => JsonFields.Open(json, faults)?.Text("key") ?? "";

    private static CookieOptions CookieFor(HttpRequest request) => new()
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Strict,
        // Behind a proxy that ends TLS, only the browser knows its scheme.
        Secure = request.IsHttps || request.Headers.Origin.ToString().StartsWith("https:", StringComparison.Ordinal),
        IsEssential = true,
        // With no path, a browser takes the folder of this address: the dashboard's, under whatever prefix it sees.
        Path = null,
    };
}
