using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Messages;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Pools;
using ViewportHub.Redis;
using ViewportHub.Redis.Bus;
using ViewportHub.Redis.Events;
using ViewportHub.Redis.Pages;

namespace ViewportHub;

/// <summary>Adds the backplane.</summary>
public static class RedisViewportHubBuilderExtensions
{
    /// <summary>Lets subscribers, messages and the list of live pages span all nodes. No page's own crossings depend on it.</summary>
    /// <param name="builder">What <c>AddViewportHub</c> gave.</param>
    /// <param name="connectionString">
    /// A <c>redis://</c> or <c>rediss://</c> URL, StackExchange.Redis's keywords, or the name of an entry of <c>ConnectionStrings</c>;
    /// the entry <c>Redis</c> unless given. The setting <c>ViewportHub:Redis</c> overrides it.
    /// </param>
    public static ViewportHubBuilder AddRedis(this ViewportHubBuilder builder, string? connectionString = null)
    {
        var services = builder.Services;
        services.Configure<ViewportHubOptions>(options => options.Redis = connectionString ?? options.Redis ?? "");
        services.TryAddSingleton<RedisLink>();
        services.TryAddSingleton<Membership>();
        services.TryAddSingleton<NodeBus>();
        services.TryAddSingleton<ClusterFeed>();
        services.TryAddSingleton<IPoolPeers, PoolPeers>();
        services.TryAddSingleton<ClusterPools>();
        services.TryAddSingleton<ClusterPages>();
        services.TryAddSingleton<ClusterProblems>();
        services.Replace(ServiceDescriptor.Singleton<IEventFeed>(provider => provider.GetRequiredService<ClusterFeed>()));
        services.Replace(ServiceDescriptor.Singleton<IPageMessenger>(provider => provider.GetRequiredService<ClusterPages>()));
        services.Replace(ServiceDescriptor.Singleton<IPageDirectory>(provider => provider.GetRequiredService<ClusterPages>()));
        services.AddHostedService<Backplane>();
        return builder;
    }
}
