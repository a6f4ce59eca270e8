using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.Analytics.Dashboard;

/// <summary>
/// Trades the admin key for a cookie. That holds only its own expiry, so any node with the same Data Protection keys accepts it.
/// </summary>
internal sealed class KeySignIn(AdminKey key, SignInLimit limit, IDataProtectionProvider protection, TimeProvider time)
    : Guard(GuardSchemes.Dashboard)
{
    public const string CookieName = "viewporthub-dashboard";

    public static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);

    // Anyone can post here, so the limit for the API is far too generous.
    private const int MaxBodyBytes = 16 * 1024;

    // A new admin key ends every sign-in.
    private IDataProtector Protector => protection.CreateProtector("ViewportHub.Dashboard", Convert.ToHexString(key.Digest!));

    public void Map(RouteGroupBuilder session)
    {
        session.MapPost("", SignInAsync);
        session.MapDelete("", SignOut);
    }

    protected override Verdict Examine(HttpContext http) => ExpiryOf(http.Request.Cookies[CookieName]) > time.GetUtcNow()
        ? new(Access.Admin)
        : new(Access.None, new(StatusCodes.Status401Unauthorized, "Sign in to the dashboard."));

    private async Task<IResult> SignInAsync(HttpRequest request)
    {
        var isRight = key.Accepts(await request.ReadAsync(ReadKey, MaxBodyBytes));
        if (limit.Attempt(request.HttpContext, isRight) is { } lockout)
            return lockout;
        if (!isRight)
            return new Refusal(StatusCodes.Status401Unauthorized, "That is not the admin key.");

        var expiry = time.GetUtcNow() + Lifetime;
        request.HttpContext.Response.Cookies.Append(CookieName, Protector.Protect(JsonSerializer.Serialize(expiry)), CookieFor(request));
        return Results.NoContent();
    }

    private static IResult SignOut(HttpRequest request)
    {
        request.HttpContext.Response.Cookies.Delete(CookieName, CookieFor(request));
        return Results.NoContent();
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
