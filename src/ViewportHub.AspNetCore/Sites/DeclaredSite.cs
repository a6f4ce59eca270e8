using System.Text.Json;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>What code and configuration say about a site. The API can read it, but not change it.</summary>
internal sealed class DeclaredSite
{
    public SiteSettings Settings { get; set; } = new();

    /// <summary>They are not among the settings, which the API shows and stores keep.</summary>
    public IReadOnlyList<string> TokenSecrets { get; set; } = [];

    public List<Boundary> FromCode { get; } = [];

    public List<Boundary> FromConfiguration { get; } = [];

    /// <summary>Configuration replaces code's boundary of the same id, as it does any setting.</summary>
    public IEnumerable<(Boundary Definition, BoundarySource Source)> Boundaries => FromCode
        .Where(boundary => FromConfiguration.All(other => other.Id != boundary.Id))
        .Select(boundary => (boundary, BoundarySource.Code))
        .Concat(FromConfiguration.Select(boundary => (boundary, BoundarySource.Configuration)));

    /// <summary>Members of code's groups that configuration has replaced by boundaries outside those groups.</summary>
    public IEnumerable<Boundary> TakenFromGroups => FromCode.Where(boundary =>
        boundary.Group is not null && FromConfiguration.Any(other => other.Id == boundary.Id && other.Group != boundary.Group));

    public static bool AreSame(DeclaredSite? one, DeclaredSite? other) => one?.Fingerprint() == other?.Fingerprint();

    public void Validate(string id, ViewportHubLimits limits, bool hasCommonSecret, Faults faults)
    {
        var name = $"Site '{Faults.Echo(id)}'";
        if (!Site.IsValidId(id))
            faults.Add(name, Site.IdRule);
        Settings.Validate(faults.At(name));
        Sites.TokenSecrets.Validate(TokenSecrets, faults.At(name).At("tokenSecret"));
        if (Settings.RequireToken == true && TokenSecrets is [] && !hasCommonSecret)
            faults.At(name).Add("requireToken", Site.NeedsTokenSecret);

        List<Boundary> valid = [];
        foreach (var (boundary, source) in Boundaries)
        {
            var own = new Faults();
            BoundaryValidator.Validate(boundary, own);
            if (own.Count == 0)
                SetValidator.ValidateAgainst(boundary, valid, own);
            if (own.Count == 0)
                valid.Add(boundary);
            else
                faults.Add(name, $"has a bad boundary '{Faults.Echo(boundary.Id ?? "")}' in {BoundaryEnums.Sources[source]}: {own}");
        }

        if (valid.Count > limits.MaxBoundariesPerSite)
            faults.Add(name, $"has {valid.Count} boundaries, but Limits:MaxBoundariesPerSite is {limits.MaxBoundariesPerSite}.");
    }

    private string Fingerprint() =>
        JsonSerializer.Serialize(Settings, SiteJson.Default.SiteSettings)
        + string.Join('\n', TokenSecrets)
        + string.Concat(Boundaries.Select(one => $"{one.Source}{BoundaryJson.ToText(one.Definition)}"));
}
