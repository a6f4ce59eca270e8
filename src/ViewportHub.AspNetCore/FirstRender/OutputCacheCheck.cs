using Microsoft.AspNetCore.OutputCaching;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.FirstRender;

/// <summary>The output cache ignores <c>Vary</c>. So it may keep an answer that depends on the viewport only if its key does too.</summary>
internal sealed partial class OutputCacheCheck(HubLogger<OutputCacheCheck> logger)
    : IOutputCachePolicy, IPostConfigureOptions<OutputCacheOptions>
{
    private readonly FirstWarnings<string> _warned = new();

    /// <summary>Notes that this request's cache key varies by the site's boundaries.</summary>
    public static void NoteKeyed(HttpContext http, string site) => http.Items[(typeof(OutputCacheCheck), site)] = true;

    public void PostConfigure(string? name, OutputCacheOptions options) => options.AddBasePolicy(this);

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation) => default;

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;
        var asked = http.Items.Values.OfType<RequestViewport>();
        if (!context.AllowCacheStorage || asked.All(viewport => http.Items.ContainsKey((typeof(OutputCacheCheck), viewport.Site))))
            return default;

        context.AllowCacheStorage = false;
        var route = (http.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText ?? Faults.Echo(http.Request.Path.Value ?? "");
        if (_warned.TryAdd(route))
            LogNotCached(route);
        return default;
    }

    [LoggerMessage(
        LogLevel.Warning,
        "The route {Route} is not kept in the output cache, since it depends on the viewport. Add VaryByViewport() to its cache policy")]
    private partial void LogNotCached(string route);
}
