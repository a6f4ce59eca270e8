using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>What a site has beside its boundaries. Stores keep it as JSON, so a new field must be optional.</summary>
/// <param name="AllowedOrigins">Where its pages may be served from; null leaves that to the setting of the same name.</param>
/// <param name="Pace">Milliseconds between a moving page's reports; null for the frugal pace.</param>
/// <param name="Recording">Whether analytics records its page views; null for yes.</param>
/// <param name="HonorGpc">Whether pages that send Global Privacy Control go unrecorded; null for yes.</param>
/// <param name="RecordBots">Whether the views of bots are recorded; null for no.</param>
/// <param name="RecordFrames">Whether the views of documents in frames are recorded; null for no.</param>
/// <param name="PathRules">What is stored of paths. The first that matches decides.</param>
/// <param name="RequireToken">Whether it admits only pages with a valid token; null for no.</param>
/// <param name="TimeZone">The IANA name of the zone whose days its views are counted by; null for UTC.</param>
internal sealed record SiteSettings(
    IReadOnlyList<string>? AllowedOrigins = null,
    int? Pace = null,
    bool? Recording = null,
    bool? HonorGpc = null,
    bool? RecordBots = null,
    bool? RecordFrames = null,
    IReadOnlyList<PathRule>? PathRules = null,
    bool? RequireToken = null,
    string? TimeZone = null)
{
    public const int MinPace = 16;
    public const int MaxPace = 60_000;

    /// <summary>Only stored settings have them, and they have routes of their own.</summary>
    public IReadOnlyList<ReportLink>? ReportLinks { get; init; }

    /// <summary>These settings, with <paramref name="other"/> filling their gaps.</summary>
    public SiteSettings Over(SiteSettings other) => new(
        AllowedOrigins ?? other.AllowedOrigins,
        Pace ?? other.Pace,
        Recording ?? other.Recording,
        HonorGpc ?? other.HonorGpc,
        RecordBots ?? other.RecordBots,
        RecordFrames ?? other.RecordFrames,
        PathRules ?? other.PathRules,
        RequireToken ?? other.RequireToken,
        TimeZone ?? other.TimeZone);

    public void Validate(Faults faults)
    {
        OriginPolicy.Validate(AllowedOrigins ?? [], faults.At("allowedOrigins"));
        if (Pace is < MinPace or > MaxPace)
            faults.Add("pace", $"must be from {MinPace} to {MaxPace} milliseconds.");
        Sites.PathRules.Validate(PathRules ?? [], faults.At("pathRules"));
        TimeZones.Validate(TimeZone, faults);
    }
}
