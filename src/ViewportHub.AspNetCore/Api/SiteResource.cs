using System.ComponentModel;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.AspNetCore.Api;

internal sealed record SiteResource(
    string Id,
    [property: Description("Where its pages may be served from. Null leaves that to the setting AllowedOrigins.")]
    IReadOnlyList<string>? AllowedOrigins = null,
    [property: Description("Milliseconds between a moving page's reports. Null for the frugal pace.")] int? Pace = null,
    [property: Description("Whether analytics records its page views. Null for yes.")] bool? Recording = null,
    [property: Description("Whether pages that send Global Privacy Control go unrecorded. Null for yes.")] bool? HonorGpc = null,
    [property: Description("Whether the views of crawlers and headless browsers are recorded. Null for no.")] bool? RecordBots = null,
    [property: Description("Whether the views of documents in frames are recorded. Null for no.")] bool? RecordFrames = null,
    [property: Description("What is stored of paths. The first of at most 100 that matches decides.")] PathRule[]? PathRules = null,
    [property: Description("Whether it admits only pages with a valid token. Null for no.")] bool? RequireToken = null,
    [property: Description("The IANA name of the zone whose days new views are counted by. Null for UTC.")] string? TimeZone = null,
    [property: Description("Rises with each change to the site or its boundaries. Ignored in a request.")] long Revision = 0)
{
    public static SiteResource Of(Site site) => new(
        site.Id,
        site.Settings.AllowedOrigins,
        site.Settings.Pace,
        site.Settings.Recording,
        site.Settings.HonorGpc,
        site.Settings.RecordBots,
        site.Settings.RecordFrames,
        site.Settings.PathRules?.ToArray(),
        site.Settings.RequireToken,
        site.Settings.TimeZone,
        site.Stored.Revision);
}
