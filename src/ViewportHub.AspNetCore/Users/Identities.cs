using System.Text.Json;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Events;
using ViewportHub.Core.Json;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Users;

/// <summary>Finds out whose a page is, from its token and from its request.</summary>
internal sealed partial class Identities(
    IEnumerable<AttributeSource> sources, Revocations revocations, DataSerializer serializer,
    HubMetrics metrics, TimeProvider time, HubLogger<Identities> logger)
{
    private readonly AttributeSource[] _sources = [.. sources];
    private readonly FirstWarnings<string> _warned = new();
    private readonly DropCounter _failures = new(time);

    /// <summary>A fault in the app's function costs the page its attributes, and not its connection.</summary>
    public IReadOnlyDictionary<string, JsonElement> AttributesOf(HttpContext http)
    {
        try
        {
            return _sources is [] ? PageAttributes.None
                : PageAttributes.Merge(_sources.SelectMany(source => PageAttributes.Of(source.Describe(http), serializer)));
        }
        catch (Exception exception)
        {
            if (_failures.Add(1) is { } total)
                LogNoAttributes(exception, total);
            return PageAttributes.None;
        }
    }

    /// <summary>Gives what the token says, or else why it was refused.</summary>
    public async Task<(PageToken? Token, string? Refusal)> ReadAsync(string text, Site site)
    {
        try
        {
            return (await TokenReader.ReadAsync(text, site, time.GetUtcNow()), null);
        }
        catch (TokenRefusal refusal)
        {
            metrics.Refused("token");
            var isNew = _warned.TryAdd(refusal.Message);
            LogRefused(isNew ? LogLevel.Warning : LogLevel.Debug, site.Id, refusal.Message);
            return (null, refusal.Message);
        }
    }

    /// <summary>Says why a token that was valid no longer counts. Null while it does.</summary>
    public string? WhyEnded(PageToken token, Site site) =>
        token.IsSignedOut(revocations) ? "The token no longer counts: its user has been signed out."
        : token.Expiry <= time.GetUtcNow() ? "The token has expired. Renew it in time, by viewportHub.identify(token)."
        : !site.TokenSecrets.Contains(token.Secret) ? "The token no longer counts: its secret has been withdrawn."
        : null;

    [LoggerMessage("A page of the site {Site} has no user. {Reason}")]
    private partial void LogRefused(LogLevel level, string site, string reason);

    [LoggerMessage(LogLevel.Error, "A function given to AddPageAttributes failed, so a page has no attributes; so far: {Total}")]
    private partial void LogNoAttributes(Exception exception, long total);
}
