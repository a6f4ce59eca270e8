using System.Diagnostics.CodeAnalysis;
using ViewportHub.Shared.Handlers;

namespace ViewportHub;

/// <summary>Declares a worker's handlers. The server sends only what their filters admit.</summary>
[SuppressMessage(
    "ApiDesign", "RS0026",
    Justification = "The overloads of AddHandler differ in their first argument, and grow through HandlerFilter.")]
public sealed class ViewportHubClientBuilder
{
    internal ViewportHubClientBuilder(IServiceCollection services) => Services = services;

    /// <summary>The worker's services.</summary>
    public IServiceCollection Services { get; }

    /// <summary>
    /// Adds an <see cref="IBreakpointHandler"/> or <see cref="IPageHandler"/>. Each call gets a scope of its own, as in the server.
    /// </summary>
    public ViewportHubClientBuilder AddHandler<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicConstructors)] THandler>(
        HandlerFilter? filter = null) where THandler : class, IViewportHandler
    {
        Services.AddHandlerClass<THandler>(filter);
        return this;
    }

    /// <summary>Adds a function that handles crossings.</summary>
    public ViewportHubClientBuilder AddHandler(Func<CrossContext, CancellationToken, ValueTask> handler, HandlerFilter? filter = null) =>
        AddHandler((context, _, cancellationToken) => handler(context, cancellationToken), filter);

    /// <summary>Adds a function that handles crossings, and takes services from a scope made for each call.</summary>
    public ViewportHubClientBuilder AddHandler(
        Func<CrossContext, IServiceProvider, CancellationToken, ValueTask> handler, HandlerFilter? filter = null)
    {
        Services.AddHandlerFunction(handler, filter);
        return this;
    }
}
