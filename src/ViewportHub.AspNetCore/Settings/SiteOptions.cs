namespace ViewportHub;

/// <summary>
/// What code says about one site. The settings under <c>ViewportHub:Sites</c> override it, and the admin API can set only what both leave null.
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

    internal SiteSettings ToSettings() => new(AllowedOrigins?.ToArray(), (int?)Pace?.TotalMilliseconds, Recording, HonorGpc);
}
