using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Pools;

namespace ViewportHub.AspNetCore.Subscribers;

internal static class SubscriberServices
{
    public static void AddSubscribers(this IServiceCollection services)
    {
        services.AddSingleton<EventFeed>();
        services.TryAddSingleton<IEventFeed>(provider => provider.GetRequiredService<EventFeed>());
        services.AddSingleton<PoolRegistry>();
        services.AddSingleton<Subscriptions>();
        services.AddSignalR().AddHubOptions<EventHub>(EventHub.Configure);
        // Events reach other nodes through the feed, so the hub stays off the app's SignalR backplane, and works when that is down.
        services.AddSingleton<HubLifetimeManager<EventHub>, DefaultHubLifetimeManager<EventHub>>();
    }
}
