using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace ViewportHub.Shared.Handlers;

/// <summary>The server and the client both compile this folder, so that a handler runs alike in either.</summary>
internal static class HandlerServices
{
    public static void AddHandlerDispatcher(this IServiceCollection services, Func<IServiceProvider, HandlerLimits> limits)
    {
        services.AddSingleton(limits);
        services.AddSingleton<HandlerMetrics>();
        services.AddSingleton(provider => new HandlerRegistry(provider.GetServices<HandlerRegistration>(), services));
        services.AddSingleton<HandlerDispatcher>();
    }

    public static void AddHandlerClass<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] THandler>(
        this IServiceCollection services, HandlerFilter? filter) where THandler : class, IViewportHandler
    {
        services.TryAddScoped<THandler>();
        services.AddSingleton(
            new HandlerRegistration(typeof(THandler).Name, typeof(THandler), scope => scope.GetRequiredService<THandler>(), filter));
    }

    public static void AddHandlerFunction(
        this IServiceCollection services, Func<CrossContext, IServiceProvider, CancellationToken, ValueTask> handler, HandlerFilter? filter)
    {
        var position = services.Count(service => service.ServiceType == typeof(HandlerRegistration)) + 1;
        services.AddSingleton(
            new HandlerRegistration($"Delegate{position}", typeof(DelegateHandler), scope => new DelegateHandler(handler, scope), filter));
    }

    private sealed class DelegateHandler(
        Func<CrossContext, IServiceProvider, CancellationToken, ValueTask> handle, IServiceProvider services)
        : IBreakpointHandler
    {
        public ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken) =>
            handle(context, services, cancellationToken);
    }
}
