using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>A list of allowed origins: exact ones, <c>https://*.example.com</c>, <c>http://localhost:*</c>, or <c>*</c> for all.</summary>
internal sealed partial class OriginPolicy(IEnumerable<string> patterns, bool allowsLoopback = false)
{
    private const int MaxPatterns = 200;

    private readonly bool _allowsAll = patterns.Contains("*");
    private readonly Origin[] _patterns = [.. patterns.Select(Parse).OfType<Origin>()];

    // Most of a site's pages have the same origin, which then need not be parsed for each.
    private Request? _lastAllowed;

    /// <summary>Allows every loopback address and name, on any port.</summary>
    public static OriginPolicy Loopback { get; } = new([], allowsLoopback: true);

    public static void Validate(IReadOnlyList<string> patterns, Faults faults)
    {
        if (patterns.Count > MaxPatterns)
            faults.Add("", $"must hold at most {MaxPatterns} origins.");
        foreach (var pattern in patterns.Take(MaxPatterns).Where(pattern => pattern != "*" && Parse(pattern) is null))
        {
            faults.Add(
                "",
                $"has '{Faults.Echo(pattern)}', which is not an origin. "
                + "Write such as https://example.com, https://*.example.com, http://localhost:* or *, with no path.");
        }
    }

    /// <param name="origin">The request's Origin header. A client that sends none is not a browser, and is let in.</param>
    /// <param name="host">The request's Host header.</param>
    public bool Allows(string? origin, string? host)
    {
        if (origin is null || _allowsAll || (_lastAllowed is { } last && last.Origin == origin && last.Host == host))
            return true;
        if (!Matches(origin, host))
            return false;
        _lastAllowed = new(origin, host);
        return true;
    }

    private bool Matches(string origin, string? host)
    {
        if (origin.Contains('*') || Parse(origin) is not { } actual)
            return false;

        // The scheme is left out of this comparison: behind a proxy that ends TLS, the hub does not know its own.
        return actual == Parse($"{actual.Scheme}://{host}")
            || (allowsLoopback && actual.IsLoopback)
            || _patterns.Any(pattern => pattern.Covers(actual));
    }

    private static Origin? Parse(string text)
    {
        if (text.Length > 300 || Syntax().Match(text.ToLowerInvariant()) is not { Success: true, Groups: var parts })
            return null;
        var scheme = parts["scheme"].Value;
        var port = parts["port"].Success ? parts["port"].Value : scheme switch { "http" => "80", "https" => "443", _ => "" };
        return ToAscii(parts["host"].Value) is { } host ? new(scheme, parts["any"].Success, host, port) : null;
    }

    // Browsers send international names in Punycode.
    private static string? ToAscii(string host)
    {
        try
        {
            return host.All(char.IsAscii) ? host : new IdnMapping().GetAscii(host);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^(?<scheme>[a-z][a-z0-9+.-]*)://(?<any>\*\.)?(?<host>[\w.-]+|\[[0-9a-f:.]+\])(:(?<port>[0-9]{1,5}|\*))?/?\z")]
    private static partial Regex Syntax();

    private sealed record Request(string Origin, string? Host);

    private sealed record Origin(string Scheme, bool AnySubdomain, string Host, string Port)
    {
        public bool IsLoopback =>
            $".{Host}".EndsWith(".localhost", StringComparison.Ordinal)
                || (IPAddress.TryParse(Host, out var address) && IPAddress.IsLoopback(address));

        public bool Covers(Origin other) =>
            Scheme == other.Scheme
            && (Port == "*" || Port == other.Port)
            && (AnySubdomain ? other.Host.EndsWith($".{Host}", StringComparison.Ordinal) : Host == other.Host);
    }
}
