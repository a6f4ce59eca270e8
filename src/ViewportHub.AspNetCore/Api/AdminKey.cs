using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Mvc;

namespace ViewportHub;

internal enum Access
{
    None,
    ReadOnly,
    Admin,
}

/// <summary>Marks a route that is not a GET and yet changes nothing, so that the read-only key may call it.</summary>
internal sealed class ChangesNothing;

/// <summary>The admin key and its read-only companion. Comparing digests takes the same time whatever a guess has right, its length included.</summary>
internal sealed class AdminKey(IOptions<ViewportHubOptions> options, SignInLimit signIns)
{
    private const string Scheme = "Bearer ";

    private readonly byte[]? _readOnlyDigest = options.Value.ReadOnlyKey is { } key ? DigestOf(key) : null;

    /// <summary>The standalone server sets it for a key that it made, of which it keeps only the digest.</summary>
    public byte[]? Digest { get; set; } = string.IsNullOrWhiteSpace(options.Value.AdminKey) ? null : DigestOf(options.Value.AdminKey);

    public bool IsSet => Digest is not null;

    public bool HasReadOnlyKey => _readOnlyDigest is not null;

    public static byte[] DigestOf(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key.Trim()));

    /// <summary>Whether it is the admin key.</summary>
    public bool Accepts(string candidate) => IsDigestOf(Digest, candidate);

    public Access AccessOf(HttpRequest request)
    {
        if (request.Headers.Authorization is not [{ } header] || !header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
            return Access.None;
        var candidate = header[Scheme.Length..];
        return Accepts(candidate) ? Access.Admin : IsDigestOf(_readOnlyDigest, candidate) ? Access.ReadOnly : Access.None;
    }

    /// <summary>Has each route demand the key that it needs, and describes the refusals.</summary>
    public void Guard(RouteGroupBuilder routes)
    {
        routes.ProducesProblem(StatusCodes.Status429TooManyRequests).AddEndpointFilter((context, next) =>
            Check(context.HttpContext, NeedsAdmin(context.HttpContext.GetEndpoint()!.Metadata)) is { } refusal ? new(refusal) : next(context));
        ((IEndpointConventionBuilder)routes).Finally(route =>
        {
            if (NeedsAdmin(route.Metadata))
                route.Metadata.Add(new ProducesResponseTypeMetadata(StatusCodes.Status403Forbidden, typeof(ProblemDetails), ["application/problem+json"]));
        });
    }

    public RequestDelegate DemandEither(RequestDelegate next) => http => Check(http, needsAdmin: false)?.ExecuteAsync(http) ?? next(http);

    private Refusal? Check(HttpContext http, bool needsAdmin)
    {
        // A request with no key is no guess, and any web page can make its visitors send those.
        if (http.Request.Headers.Authorization.Count == 0)
            return Challenge(http);

        var access = AccessOf(http.Request);
        return signIns.Attempt(http, isRight: access != Access.None) ?? access switch
        {
            Access.None => Challenge(http),
            Access.ReadOnly when needsAdmin => new(StatusCodes.Status403Forbidden, "This needs the admin key. The read-only key can only read and listen."),
            _ => null,
        };
    }

    private static bool IsDigestOf(byte[]? digest, string candidate) => digest is not null && CryptographicOperations.FixedTimeEquals(digest, DigestOf(candidate));

    private static bool NeedsAdmin(IEnumerable<object> route) => !route.Any(item => item is ChangesNothing or IHttpMethodMetadata { HttpMethods: ["GET"] });

    private static Refusal Challenge(HttpContext http)
    {
        http.Response.Headers.WWWAuthenticate = "Bearer";
        return new(StatusCodes.Status401Unauthorized, "The key is missing or wrong. Send it as the header Authorization: Bearer <key>.");
    }
}
