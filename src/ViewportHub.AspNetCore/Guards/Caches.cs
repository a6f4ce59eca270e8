using Microsoft.AspNetCore.OutputCaching;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>Keeps the library's routes out of the app's caches, which would give one caller's answer to the next.</summary>
internal static class Caches
{
    private static readonly OutputCacheAttribute NoStore = new() { NoStore = true };

    /// <summary>A route that may be kept by browsers sets its own <c>Cache-Control</c> afterwards.</summary>
    public static void NeverCache(this IEndpointConventionBuilder routes) => routes.Finally(route =>
    {
        if (route.Metadata.OfType<NeverCached>().Any())
            return;
        route.Metadata.Add(new NeverCached());
        route.Metadata.Add(NoStore);

        var next = route.RequestDelegate!;
        route.RequestDelegate = http =>
        {
            // An output cache that comes before routing has seen no metadata.
            if (http.Features.Get<IOutputCacheFeature>() is { } cache)
                cache.Context.AllowCacheStorage = false;
            http.Response.Headers.CacheControl = "no-cache, no-store";
            return next(http);
        };
    });

    /// <summary>
    /// An output cache that comes before routing locks on the address, so each WebSocket would wait until the one before it has closed.
    /// </summary>
    public static void KeepSocketsFromOutputCache(this IServiceCollection services) =>
        services.PostConfigure<OutputCacheOptions>(options => options.AddBasePolicy(new NoSockets()));

    /// <summary>Marks a route that <see cref="NeverCache"/> has wrapped, so that it is not wrapped twice.</summary>
    private sealed class NeverCached;

    private sealed class NoSockets : IOutputCachePolicy
    {
        public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
        {
            if (context.HttpContext.Request.Headers.SecWebSocketVersion.Count > 0)
                context.EnableOutputCaching = false;
            return default;
        }

        public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

        public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation) => default;
    }
}
