using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Script;

namespace ViewportHub.Server.Endpoints;

/// <summary>
/// The demo's frame is a real page of the default site, so that it follows that site's boundaries. Analytics does not record it.
/// </summary>
internal static class Demo
{
    public static void MapDemo(this IEndpointRouteBuilder endpoints)
    {
        endpoints.MapEmbeddedFiles(typeof(Demo).Assembly, "demo", EmbeddedFileUse.AsOwnPage);

        // The script connects to the hub in its own folder, so the one under /demo reaches this unrecorded hub.
        endpoints.MapGroup("/demo").MapViewportHub().WithMetadata(new Unrecorded());
    }
}
