using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.Extensions.DependencyInjection.Extensions;
using ViewportHub.Blazor;

namespace ViewportHub;

/// <summary>Adds ViewportHub to a Blazor app.</summary>
public static class BlazorViewportHubBuilderExtensions
{
    /// <summary>Adds <see cref="ViewportState"/>, for all that the server renders: static HTML, prerendering and circuits.</summary>
    public static ViewportHubBuilder AddBlazor(this ViewportHubBuilder builder)
    {
        var services = builder.Services.AddHttpContextAccessor();
        services.TryAddScoped<ServerViewportState>();
        services.TryAddScoped<ViewportState>(provider => provider.GetRequiredService<ServerViewportState>());
        services.TryAddEnumerable(ServiceDescriptor.Scoped<CircuitHandler, CircuitLink>());
        return builder;
    }
}
