namespace ViewportHub;

/// <summary>The demo's frame is a real page of the default site, so that it follows that site's boundaries. But it is no visit.</summary>
internal static class Demo
{
    public static void MapDemo(this IEndpointRouteBuilder endpoints)
    {
        endpoints.MapEmbeddedFiles(typeof(Demo).Assembly, "demo", EmbeddedFileUse.AsOwnPage);

        // A script connects to the hub beside it. At this one a page opts out of analytics, as a browser with Global Privacy Control does.
        endpoints.MapGroup("/demo").MapViewportHub().Finally(endpoint =>
        {
            var hub = endpoint.RequestDelegate!;
            endpoint.RequestDelegate = http =>
            {
                http.Request.Headers["Sec-GPC"] = "1";
                return hub(http);
            };
        });
    }
}
