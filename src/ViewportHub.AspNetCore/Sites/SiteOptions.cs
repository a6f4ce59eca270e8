using ViewportHub.AspNetCore.Sites;

namespace ViewportHub;

/// <summary>
/// What code says about one site.
/// The settings under <c>ViewportHub:Sites</c> override it, and the admin API can set only what both leave null.
/// </summary>
public sealed class SiteOptions
{
    internal SiteOptions()
    {
    }

    /// <summary>Where its pages may be served from, in place of <see cref="ViewportHubOptions.AllowedOrigins"/>.</summary>
    public IReadOnlyList<string>? AllowedOrigins { get; set; }

    /// <summary>How often a page reports while it moves, from 16 milliseconds to a minute. The frugal pace by default.</summary>
    public TimeSpan? Pace { get; set; }

    /// <summary>Whether analytics records its page views. It does by default.</summary>
    public bool? Recording { get; set; }

    /// <summary>Whether pages that send Global Privacy Control go unrecorded. They do by default.</summary>
    public bool? HonorGpc { get; set; }

    /// <summary>Whether the views of crawlers and headless browsers are recorded. They are not by default.</summary>
    public bool? RecordBots { get; set; }

    /// <summary>Whether the views of documents in frames are recorded. They are not by default.</summary>
    public bool? RecordFrames { get; set; }

    /// <summary>What analytics stores of paths, in at most 100 rules. The first that matches decides.</summary>
    public IReadOnlyList<PathRule>? PathRules { get; set; }

    /// <summary>The IANA name of the zone whose days its views are counted by, such as <c>Asia/Kolkata</c>. UTC by default.</summary>
    public string? TimeZone { get; set; }

    /// <summary>What its pages' tokens are signed with, in place of <see cref="ViewportHubOptions.TokenSecrets"/>.</summary>
    public IReadOnlyList<string>? TokenSecrets { get; set; }

    /// <summary>Whether it admits only pages with a valid token. It admits all by default.</summary>
    public bool? RequireToken { get; set; }

    internal SiteSettings ToSettings() => new(
        AllowedOrigins?.ToArray(),
        (int?)Pace?.TotalMilliseconds,
        Recording,
        HonorGpc,
        RecordBots,
        RecordFrames,
        PathRules?.ToArray(),
        RequireToken,
        TimeZone);
}
