using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Mvc;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>
/// Checks the admin key and the read-only key. It compares digests in fixed time, so timing reveals neither a key's text nor its length.
/// </summary>
internal sealed class AdminKey(IOptions<ViewportHubOptions> options, SignInLimit signIns) : Guard(GuardSchemes.Key)
{
    private const string Bearer = "Bearer ";

    private readonly byte[]? _readOnlyDigest = options.Value.ReadOnlyKey is { } key ? DigestOf(key) : null;

    /// <summary>The standalone server sets it for a key that it made, of which it keeps only the digest.</summary>
    public byte[]? Digest { get; set; } = string.IsNullOrWhiteSpace(options.Value.AdminKey) ? null : DigestOf(options.Value.AdminKey);

    public bool IsSet => Digest is not null;

    public bool HasReadOnlyKey => _readOnlyDigest is not null;

    public static byte[] DigestOf(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key.Trim()));

    /// <summary>The access that a route of the API needs, by its metadata.</summary>
    public static Access NeededBy(IList<object> route) => NeedsAdmin(route) ? Access.Admin : Access.ReadOnly;

    /// <summary>Whether it is the admin key.</summary>
    public bool Accepts(string candidate) => IsDigestOf(Digest, candidate);

    public Access AccessOf(HttpRequest request)
    {
        if (request.Headers.Authorization is not [{ } header] || !header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase))
            return Access.None;
        var candidate = header[Bearer.Length..];
        return Accepts(candidate) ? Access.Admin : IsDigestOf(_readOnlyDigest, candidate) ? Access.ReadOnly : Access.None;
    }

    /// <summary>Has each route demand the key that it needs, and describes the refusals.</summary>
    public void ProtectApi(RouteGroupBuilder routes)
    {
        Protect(routes, routes, NeededBy);
        ((IEndpointConventionBuilder)routes.ProducesProblem(StatusCodes.Status429TooManyRequests)).Finally(route =>
        {
            if (NeedsAdmin(route.Metadata))
            {
                route.Metadata.Add(
                    new ProducesResponseTypeMetadata(StatusCodes.Status403Forbidden, typeof(ProblemDetails), ["application/problem+json"]));
            }
        });
    }

    protected override Verdict Examine(HttpContext http)
    {
        var access = AccessOf(http.Request);
        // A request with no key does not count as a guess. Otherwise any web page could lock its visitors out, by making them send such
        // requests.
        if (http.Request.Headers.Authorization.Count > 0 && signIns.Attempt(http, isRight: access != Access.None) is { } lockout)
            return new(Access.None, lockout);

        const string Detail = "The key is missing or wrong. Send it as the header Authorization: Bearer <key>.";
        return new(access, access == Access.None ? new(StatusCodes.Status401Unauthorized, Detail) { Challenge = "Bearer" } : null);
    }

    private static bool IsDigestOf(byte[]? digest, string candidate) =>
        digest is not null && CryptographicOperations.FixedTimeEquals(digest, DigestOf(candidate));

    private static bool NeedsAdmin(IEnumerable<object> route) =>
        !route.Any(item => item is ChangesNothing or IHttpMethodMetadata { HttpMethods: ["GET"] });
}
