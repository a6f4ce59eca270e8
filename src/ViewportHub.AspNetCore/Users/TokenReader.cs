using System.Text;
using System.Text.Json;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Events;
using ViewportHub.Core.Json;

namespace ViewportHub.AspNetCore.Users;

/// <summary>Microsoft's library checks a token's form and signature. The claims are read here, to give each fault its own words.</summary>
internal static class TokenReader
{
    /// <summary>The script cuts a token off just after this, so that it always fits in a message.</summary>
    private const int MaxLength = 4096;
    private const int MaxUserLength = 256;

    /// <summary>How far the signer's clock may be ahead.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(5);

    private static readonly JsonWebTokenHandler Handler = new();

    /// <exception cref="TokenRefusal">It is not a valid token of this site.</exception>
    public static async Task<PageToken> ReadAsync(string text, Site site, DateTimeOffset now)
    {
        if (site.TokenSecrets is [])
            throw new TokenRefusal($"the site '{site.Id}' has no TokenSecret");
        if (text.Length > MaxLength)
            throw new TokenRefusal($"it is longer than {MaxLength} characters");

        var (jwt, claims) = Parse(text.Trim());
        var secret = await FindSecretAsync(jwt, site);
        if (claims.TryGetProperty("aud", out _) && !jwt.Audiences.Contains(site.Id))
            throw new TokenRefusal($"its aud is not this page's site, '{site.Id}'");

        var (issued, expiry) = ReadTimes(claims, now);
        var user = new PageUser(Text(claims, "sub") ?? throw new TokenRefusal("it has no sub"), Text(claims, "name"));
        if (claims.TryGetProperty("attributes", out var attributes) && PageAttributes.FaultOf(attributes) is { } fault)
            throw new TokenRefusal($"its attributes {fault}");

        // The key leaves the signature out, since base64 can spell the same bytes in several ways.
        var key = Revocation.KeyOf($"token/{site.Id}/{jwt.EncodedHeader}.{jwt.EncodedPayload}");
        return new(user, PageAttributes.Read(attributes), secret, key, PageToken.KeyOfUser(site.Id, user.Id!), issued, expiry);
    }

    private static (JsonWebToken, JsonElement) Parse(string text)
    {
        try
        {
            var jwt = Handler.ReadJsonWebToken(text);
            var claims = JsonElement.Parse(Base64UrlEncoder.DecodeBytes(jwt.EncodedPayload));
            if (claims.ValueKind == JsonValueKind.Object && JsonText.IsUnicode(claims))
                return (jwt, claims);
        }
        catch (Exception exception) when (exception is ArgumentException or FormatException or JsonException or InvalidOperationException)
        {
            // The library's message could quote the token.
        }

        throw new TokenRefusal("it is not a JWT, or one of its standard claims has the wrong type");
    }

    private static async Task<string> FindSecretAsync(JsonWebToken jwt, Site site)
    {
        if (jwt.Alg != SecurityAlgorithms.HmacSha256 || !jwt.IsSigned)
            throw new TokenRefusal("it is not signed with HS256");
        foreach (var secret in site.TokenSecrets)
        {
            if ((await Handler.ValidateTokenAsync(jwt, SignedWith(secret))).IsValid)
                return secret;
        }

        throw new TokenRefusal($"it is not signed with the TokenSecret of the site '{site.Id}'");
    }

#pragma warning disable CA5404 // The audience and the times are checked afterwards, and the secret stands for the issuer.
    private static TokenValidationParameters SignedWith(string secret) => new()
    {
        IssuerSigningKey = new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret)),
        ValidAlgorithms = [SecurityAlgorithms.HmacSha256],
        ValidateIssuer = false,
        ValidateAudience = false,
        ValidateLifetime = false,
    };
#pragma warning restore CA5404

    private static (DateTimeOffset? Issued, DateTimeOffset Expiry) ReadTimes(JsonElement claims, DateTimeOffset now)
    {
        var (issued, expiry) = (Time(claims, "iat"), Time(claims, "exp") ?? throw new TokenRefusal("it has no exp"));
        if (expiry <= now)
            throw new TokenRefusal("it has expired");
        if (issued > now + ClockSkew || Time(claims, "nbf") > now + ClockSkew)
            throw new TokenRefusal("its iat or nbf is in the future");
        if (issued + PageToken.LongestLife is not { } end || end > expiry)
            return (issued, expiry);
        return end > now ? (issued, end) : throw new TokenRefusal($"it was issued over {PageToken.LongestLife.TotalHours} hours ago");
    }

    private static DateTimeOffset? Time(JsonElement claims, string name)
    {
        // In milliseconds, any date since 1977 is above this.
        const double LatestSeconds = 2.5e11;
        if (!claims.TryGetProperty(name, out var value))
            return null;
        return value.ValueKind == JsonValueKind.Number && value.GetDouble() is >= 0 and < LatestSeconds and var seconds
            ? DateTimeOffset.UnixEpoch.AddSeconds(seconds)
            : throw new TokenRefusal($"its {name} must be a number of seconds since 1970");
    }

    // A user's id is often a database's number.
    private static string? Text(JsonElement claims, string name) => claims.TryGetProperty(name, out var value)
        ? value.ValueKind switch
        {
            JsonValueKind.Null => null,
            JsonValueKind.String or JsonValueKind.Number when $"{value}" is { Length: <= MaxUserLength } text => text is "" ? null : text,
            _ => throw new TokenRefusal($"its {name} must be text of at most {MaxUserLength} characters"),
        }
        : null;
}
