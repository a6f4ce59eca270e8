using Microsoft.AspNetCore.OutputCaching;
using ViewportHub.AspNetCore.FirstRender;

namespace ViewportHub;

/// <summary>Evaluates boundaries for a request, before its page has a connection.</summary>
public static class FirstRenderExtensions
{
    /// <summary>
    /// What holds for this request, by the best source that it has. The response gets <c>Accept-CH</c> and <c>Vary</c>, unless it
    /// has started. The client chooses all that goes into the answer, so never let it decide who may see something.
    /// </summary>
    /// <param name="http">The request.</param>
    /// <param name="site">Whose boundaries to evaluate. That of <see cref="FirstRenderOptions.SelectSite"/> unless given.</param>
    public static RequestViewport GetViewport(this HttpContext http, string? site = null) => RequestViewports.Of(http).Ask(http, site);

    /// <summary>Keeps one cached response for each combination of boundaries that hold, whatever the pixels and the source.</summary>
    public static OutputCachePolicyBuilder VaryByViewport(this OutputCachePolicyBuilder policy, string? site = null) =>
        policy.VaryByValue(http =>
        {
            var viewport = http.GetViewport(site);
            OutputCacheCheck.NoteKeyed(http, viewport.Site);
            return KeyValuePair.Create($"viewport:{site}", CacheKey(viewport));
        });

    // Between two members of a ladder none holds, but at-least and below still tell one gap from another. So the key has those answers too.
    private static string CacheKey(RequestViewport viewport)
    {
        var passed = viewport.Set.Boundaries
            .Where(member => member.Definition.Group is { } group && viewport.IsAtLeast(group, member.Id))
            .Select(member => member.Id);
        return $"{Uri.EscapeDataString(viewport.Site)}/{string.Join(' ', viewport.Matching)}/{string.Join(' ', passed)}";
    }
}
