using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.Shared.Logging;
using ViewportHub.Shared.Typos;

namespace ViewportHub.AspNetCore.Sites;

internal static class SiteServices
{
    public static void AddSites(this IServiceCollection services)
    {
        services.TryAddSingleton<ISiteStore, MemorySiteStore>();
        services.AddSingleton<SiteCatalog>();
        services.AddSingleton(provider => new LiveBoundaries(
            provider.GetRequiredService<SiteCatalog>(), provider.GetRequiredService<IOptions<ViewportHubOptions>>().Value.Limits));
        services.AddSingleton(provider => new UnknownNames(
            () => provider.GetRequiredService<SiteCatalog>().Sets,
            provider.GetRequiredService<TimeProvider>(),
            provider.GetRequiredService<HubLogger<UnknownNames>>()));
    }
}
