using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.AspNetCore.Api;

/// <summary>What a route needs to read or change one site.</summary>
internal sealed class SiteRequest
{
    public required HttpRequest Request { get; init; }

    [FromServices]
    public required SiteCatalog Sites { get; init; }

    [FromServices]
    public required IOptions<ViewportHubOptions> Options { get; init; }

    [FromQuery(Name = "site"), Description("The site's id; `default` unless given. A write creates a site that does not exist.")]
    public string? SiteId { get; init; }

    public ViewportHubLimits Limits => Options.Value.Limits;

    public Site RequireSite() => Sites.Require(SiteId);

    public Task<Site> EditAsync(Func<Site, BoundaryEdits, StoredSite> edit) =>
        Sites.EditAsync(Site.IdFrom(SiteId), site => edit(site, new(site, Limits)), Request.HttpContext.RequestAborted);
}
