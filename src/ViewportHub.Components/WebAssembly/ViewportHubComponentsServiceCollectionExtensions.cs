using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.Components.WebAssembly;

namespace ViewportHub;

/// <summary>Adds ViewportHub to the WebAssembly project of a Blazor app.</summary>
public static class ViewportHubComponentsServiceCollectionExtensions
{
    /// <summary>
    /// Adds <see cref="ViewportState"/> for components that run in the browser. On the server, which calls <c>AddBlazor</c>, it does
    /// nothing, so both projects may share the code that calls it.
    /// </summary>
    public static IServiceCollection AddViewportHubComponents(this IServiceCollection services)
    {
        if (OperatingSystem.IsBrowser())
            services.TryAddSingleton<ViewportState, WebAssemblyViewportState>();
        return services;
    }
}
