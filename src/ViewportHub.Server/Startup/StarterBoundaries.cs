using Microsoft.Extensions.Options;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Server.Startup;

/// <summary>Stores two presets for a new server, so that it has something to show. From then on they are the owner's to change.</summary>
internal sealed class StarterBoundaries(SiteCatalog sites, IOptions<ViewportHubOptions> options) : LifecycleService
{
    public override Task StartAsync(CancellationToken cancellationToken) => IsNew(sites.Find(Site.DefaultId)!)
        ? sites.EditAsync(
            Site.DefaultId,
            site => IsNew(site) ? With(With(site, Presets.Devices), Presets.ScrollDepth).Stored : site.Stored,
            cancellationToken)
        : Task.CompletedTask;

    private static bool IsNew(Site site) => !site.Stored.IsSaved;

    private Site With(Site site, IReadOnlyList<Boundary> preset)
    {
        try
        {
            return new(new BoundaryEdits(site, options.Value.Limits).ApplyLadder(preset), options.Value);
        }
        catch (Refusal)
        {
            // The owner's configuration has taken one of its ids, or leaves no room.
            return site;
        }
    }
}
