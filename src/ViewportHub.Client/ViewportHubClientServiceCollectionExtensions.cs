using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.Client;
using ViewportHub.Shared.Handlers;
using ViewportHub.Shared.Logging;

namespace ViewportHub;

/// <summary>Adds a subscriber to a worker's services.</summary>
public static class ViewportHubClientServiceCollectionExtensions
{
    /// <summary>
    /// Runs handlers for the pages of a ViewportHub server, and stays connected to it for as long as the host runs.
    /// The configuration section <c>ViewportHubClient</c> overrides what code sets.
    /// </summary>
    public static ViewportHubClientBuilder AddViewportHubClient(
        this IServiceCollection services, Action<ViewportHubClientOptions>? configure = null)
    {
        if (configure is not null)
            services.Configure(configure);
        if (!services.Any(service => service.ServiceType == typeof(HubLink)))
            AddOnce(services);
        return new(services);
    }

    private static void AddOnce(IServiceCollection services)
    {
        services.AddMetrics().AddSingleton(typeof(HubLogger<>));
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton<IPostConfigureOptions<ViewportHubClientOptions>, ClientSettingsReader>();
        services.AddHandlerDispatcher(_ => HandlerLimits.Default);
        services.AddSingleton<HubLink>();
        services.AddHostedService<Subscriber>();
    }
}
