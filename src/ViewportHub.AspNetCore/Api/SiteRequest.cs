using System.ComponentModel;
using Microsoft.AspNetCore.Mvc;

namespace ViewportHub;

/// <summary>What a route needs to read or change one site.</summary>
internal readonly record struct SiteRequest(
    HttpRequest Request,
    [FromServices] SiteCatalog Sites,
    [FromServices] IOptions<ViewportHubOptions> Options,
    [FromQuery(Name = "site"), Description("The site's id; `default` unless given. A write creates a site that does not exist.")] string? SiteId)
{
    public ViewportHubLimits Limits => Options.Value.Limits;

    public Site RequireSite() => Sites.Require(SiteId);

    public Task<Site> EditAsync(Func<Site, BoundaryEdits, StoredSite> edit)
    {
        var limits = Limits;
        return Sites.EditAsync(Site.IdFrom(SiteId), site => edit(site, new(site, limits)), Request.HttpContext.RequestAborted);
    }
}
