using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Script;

namespace ViewportHub.Server.Endpoints;

/// <summary>The demo's frame is a real page of the default site, so that it follows that site's boundaries. But it is no visit.</summary>
internal static class Demo
{
    public static void MapDemo(this IEndpointRouteBuilder endpoints)
    {
        endpoints.MapEmbeddedFiles(typeof(Demo).Assembly, "demo", EmbeddedFileUse.AsOwnPage);

        // A script connects to the hub beside it.
        endpoints.MapGroup("/demo").MapViewportHub().WithMetadata(new Unrecorded());
    }
}
