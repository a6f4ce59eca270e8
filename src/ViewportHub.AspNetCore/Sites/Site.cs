using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>A site as it is in force: what is declared, laid over what is stored. An edit makes a new one.</summary>
internal sealed class Site
{
    public const string DefaultId = "default";
    public const string IdRule = "must be 1 to 64 ASCII letters, digits or any of - _ .";
    public const string NeedsTokenSecret = "would shut every page out, since there is no TokenSecret for this site.";

    public Site(StoredSite stored, ViewportHubOptions options, INameWatcher? names = null)
    {
        Stored = stored;
        Declared = options.Of<DeclaredSites>().Find(stored.Id);
        Settings = Declared?.Settings.Over(stored.Settings) ?? stored.Settings;
        Origins = Settings.AllowedOrigins is { } own ? new(own)
            : options.AllowedOrigins.Count > 0 ? new(options.AllowedOrigins)
            : OriginPolicy.Loopback;
        TokenSecrets = Declared?.TokenSecrets is [_, ..] secrets ? secrets : options.TokenSecrets;
        PathRules = new(Settings.PathRules ?? []);
        TimeZone = Settings.TimeZone is { } zone ? TimeZones.Find(zone) : null;
        Boundaries = new(
            [
                .. (Declared?.Boundaries ?? []).Select(boundary => new CompiledBoundary(boundary.Definition, boundary.Source)),
                .. stored.Boundaries.Select(boundary => new CompiledBoundary(boundary, BoundarySource.Api)),
            ],
            stored.Revision,
            names);
    }

    public string Id => Stored.Id;

    public StoredSite Stored { get; }

    public DeclaredSite? Declared { get; }

    public SiteSettings Settings { get; }

    public OriginPolicy Origins { get; }

    public IReadOnlyList<string> TokenSecrets { get; }

    public PathRules PathRules { get; }

    /// <summary>Null if it has none, or one that this machine does not know. Its days are then those of UTC.</summary>
    public TimeZoneInfo? TimeZone { get; }

    public BoundarySet Boundaries { get; }

    /// <summary>Stored boundaries whose id is also used in code or configuration. They apply again once it no longer is.</summary>
    public IEnumerable<Boundary> Hidden => Stored.Boundaries.Where(boundary => Boundaries.Find(boundary.Id)!.Source != BoundarySource.Api);

    public static bool IsValidId(string? id) =>
        Names.IsValid(id) && id!.All(character => char.IsAsciiLetterOrDigit(character) || "-_.".Contains(character));

    /// <summary>The id that a <c>site</c> parameter stands for.</summary>
    public static string IdFrom(string? parameter) => string.IsNullOrEmpty(parameter) ? DefaultId : parameter;
}
