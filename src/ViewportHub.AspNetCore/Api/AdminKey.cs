using System.Security.Cryptography;
using System.Text;

namespace ViewportHub;

/// <summary>The bearer token of the admin API. Comparing digests takes the same time whatever a guess has right, its length included.</summary>
internal sealed class AdminKey(IOptions<ViewportHubOptions> options)
{
    private const string Scheme = "Bearer ";

    /// <summary>The standalone server sets it for a key that it made, of which it keeps only the digest.</summary>
    public byte[]? Digest { get; set; } = string.IsNullOrWhiteSpace(options.Value.AdminKey) ? null : DigestOf(options.Value.AdminKey);

    public bool IsSet => Digest is not null;

    public static byte[] DigestOf(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key.Trim()));

    public bool Accepts(string candidate) => Digest is not null && CryptographicOperations.FixedTimeEquals(Digest, DigestOf(candidate));

    public ValueTask<object?> DemandAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        var http = context.HttpContext;
        if (http.Request.Headers.Authorization is [{ } header] && header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase) && Accepts(header[Scheme.Length..]))
            return next(context);

        http.Response.Headers.WWWAuthenticate = "Bearer";
        return new(new Refusal(StatusCodes.Status401Unauthorized, "The admin key is missing or wrong. Send it as the header Authorization: Bearer <key>."));
    }
}
