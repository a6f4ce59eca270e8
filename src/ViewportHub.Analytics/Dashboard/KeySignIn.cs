using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.WebUtilities;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.Analytics.Dashboard;

/// <summary>
/// Trades the admin key for a cookie. That holds only its own expiry, so any node with the same Data Protection keys accepts it,
/// until a sign-out revokes it.
/// </summary>
internal sealed class KeySignIn(
    AdminKey key, SignInLimit limit, Revocations revocations, IDataProtectionProvider protection, TimeProvider time)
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
        session.MapDelete("", SignOutAsync);
    }

    /// <summary>Whether the cookie that admitted this request has been revoked since. A socket outlasts its check.</summary>
    public bool HasSignedOut(HttpContext http) => http.Items[typeof(Ticket)] is Ticket ticket && revocations.Find(ticket.Key) is not null;

    protected override Verdict Examine(HttpContext http) =>
        (http.Items[typeof(Ticket)] = TicketOf(http.Request)) is not null && !HasSignedOut(http)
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

    private async Task<IResult> SignOutAsync(HttpRequest request)
    {
        request.HttpContext.Response.Cookies.Delete(CookieName, CookieFor(request));
        if (TicketOf(request) is { } ticket)
            await revocations.AddAsync([new(ticket.Key, time.GetUtcNow(), ticket.Expiry)]);
        return Results.NoContent();
    }

    /// <summary>Null unless the request has a cookie that is ours and has not expired.</summary>
    private Ticket? TicketOf(HttpRequest request)
    {
        if (request.Cookies[CookieName] is not { Length: > 0 } cookie)
            return null;
        try
        {
            // The sealed bytes differ for each sign-in and cannot be changed, while their text has several spellings.
            var bytes = WebEncoders.Base64UrlDecode(cookie);
            var expiry = JsonSerializer.Deserialize<DateTimeOffset>(Protector.Unprotect(bytes));
            return expiry > time.GetUtcNow() ? new(Revocation.KeyOf($"dashboard {Convert.ToHexString(bytes)}"), expiry) : null;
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

    private sealed record Ticket(string Key, DateTimeOffset Expiry);
}
