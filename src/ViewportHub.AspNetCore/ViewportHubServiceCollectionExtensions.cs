using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.AspNetCore;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Messages;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Script;
using ViewportHub.AspNetCore.Settings;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Subscribers;
using ViewportHub.AspNetCore.Transport;
using ViewportHub.AspNetCore.Users;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Core.Json;
using ViewportHub.Shared.Handlers;
using ViewportHub.Shared.Logging;

namespace ViewportHub;

/// <summary>Adds ViewportHub to an app's services.</summary>
public static class ViewportHubServiceCollectionExtensions
{
    /// <summary>Adds the page hub and what it needs. The configuration section <c>ViewportHub</c> overrides what code sets.</summary>
    public static ViewportHubBuilder AddViewportHub(this IServiceCollection services, Action<ViewportHubOptions>? configure = null)
    {
        if (configure is not null)
            services.Configure(configure);
        if (!services.Any(service => service.ServiceType == typeof(SiteCatalog)))
            AddOnce(services);
        return new(services);
    }

    private static void AddOnce(IServiceCollection services)
    {
        services.AddLogging().AddMetrics().AddSingleton(typeof(HubLogger<>));
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton<IPostConfigureOptions<ViewportHubOptions>, SettingsReader>();
        services.ShareJsonWithApp();
        services.AddSingleton<HubMetrics>();
        services.AddSingleton<SignInLimit>();
        services.AddSingleton<AdminKey>();
        services.AddGuardSchemes();
        SignOutListener.AddTo(services);
        services.AddSingleton<MatcherPolicy, GuardAtRouting>();
        services.KeepSocketsFromOutputCache();
        services.AddSingleton<DataDirectory>();

        services.AddSites();
        services.AddSingleton<RequestViewports>();
        services.ConfigureOptions<OutputCacheCheck>();
        services.AddSingleton<ScriptAddress>();

        services.AddHandlerDispatcher(provider => provider.GetRequiredService<IOptions<ViewportHubOptions>>().Value.Limits.ForHandlers());

        services.AddSingleton<Revocations>();
        services.AddSingleton<Identities>();
        services.AddSingleton<RecentProblems>();
        services.AddSingleton<PageRegistry>();
        services.AddSingleton<UserSignOut>();
        services.AddSingleton(provider => new LivePages(
            provider.GetRequiredService<PageRegistry>(),
            provider.GetRequiredService<IPageMessenger>(),
            provider.GetRequiredService<IPageDirectory>(),
            provider.GetRequiredService<UserSignOut>(),
            provider.GetRequiredService<DataSerializer>()));
        services.TryAddSingleton<IPageMessenger, LocalMessenger>();
        services.TryAddSingleton<IPageDirectory, LocalPageDirectory>();
        services.AddSingleton<ConnectionCounter>();
        services.AddSingleton<PageGate>();
        services.AddSingleton<MatcherPolicy, GateAtRouting>();
        services.AddSingleton<IStartupFilter, TrustedProxies>();
        services.AddHostedService<ViewportHubLifetime>();
        services.AddHostedService<SettingsReloader>();
        services.AddHostedService<FilterCheck>();

        services.AddSignalR();
        services.AddSingleton<PageTransports>();
        services.AddSingleton<DirectTransport>();
        services.AddSingleton<ConnectionTelemetry>();
        services.AddSingleton<HubConnectionHandler<PageHub>, PageConnectionHandler>();
        // Trackers are local to their node, so the page hub stays off any backplane that the app has.
        services.AddSingleton<HubLifetimeManager<PageHub>, DefaultHubLifetimeManager<PageHub>>();

        services.AddSubscribers();
        services.AddWebhooks();
    }
}
