using Microsoft.AspNetCore.Http.Connections;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Script;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Subscribers;
using ViewportHub.AspNetCore.Transport;
using ViewportHub.Core.Events;

namespace ViewportHub;

/// <summary>Maps ViewportHub's routes.</summary>
public static class ViewportHubEndpointRouteBuilderExtensions
{
    /// <summary>Maps <c>/viewport-hub.js</c> and <c>/hubs/viewport</c>. It never maps the admin API.</summary>
    /// <returns>The hub's endpoints, for such as <c>RequireAuthorization</c>. The script is always public.</returns>
    public static IEndpointConventionBuilder MapViewportHub(this IEndpointRouteBuilder endpoints)
    {
        var gate = Require<PageGate>(endpoints);
        endpoints.MapEmbeddedFiles(typeof(PageHub).Assembly, "hub", EmbeddedFileUse.FromAnyOrigin);

        var hub = endpoints.MapOwnHub<PageHub>(
            PageHub.Path,
            options =>
            {
                options.Transports = HttpTransportType.WebSockets | HttpTransportType.LongPolling;
                // Many proxies give up on an answer after 30 or 60 seconds, and a poll that fails ends its connection.
                options.LongPolling.PollTimeout = TimeSpan.FromSeconds(25);
            },
            signalR => Require<PageTransports>(endpoints).Before(signalR, endpoints.CreateApplicationBuilder()));
        // Wrapping the endpoints, not adding middleware, leaves the app nothing to forget or to put in the wrong order.
        hub.WithMetadata(gate).Finally(endpoint => endpoint.RequestDelegate = gate.Guard(endpoint.RequestDelegate!));
        hub.NeverCache();
        return hub;
    }

    /// <summary>
    /// Maps the admin API under <c>/api</c>, for callers that send <see cref="ViewportHubOptions.AdminKey"/> as a bearer token.
    /// </summary>
    /// <exception cref="InvalidOperationException">No key is set.</exception>
    public static IEndpointConventionBuilder MapViewportHubApi(this IEndpointRouteBuilder endpoints)
    {
        var key = Require<AdminKey>(endpoints);
        if (!key.IsSet)
        {
            throw new StartupException(
                "The admin API is never open to all. "
                + "Set ViewportHub:AdminKey, or give MapViewportHubApi the name of an authorization policy.");
        }

        return AdminApi.Map(endpoints, key.ProtectApi);
    }

    /// <summary>Maps the admin API under <c>/api</c>, for callers that meet one of the app's authorization policies.</summary>
    public static IEndpointConventionBuilder MapViewportHubApi(this IEndpointRouteBuilder endpoints, string authorizationPolicy)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(authorizationPolicy);
        Require<SiteCatalog>(endpoints);
        return AdminApi.Map(endpoints, api => api.RequireAuthorization(authorizationPolicy));
    }

    /// <summary>
    /// Maps <c>/hubs/events</c>, for subscribers that send <see cref="ViewportHubOptions.AdminKey"/> or
    /// <see cref="ViewportHubOptions.ReadOnlyKey"/> as a bearer token.
    /// </summary>
    /// <exception cref="InvalidOperationException">Neither key is set.</exception>
    public static IEndpointConventionBuilder MapViewportHubEvents(this IEndpointRouteBuilder endpoints)
    {
        var key = Require<AdminKey>(endpoints);
        if (!key.IsSet && !key.HasReadOnlyKey)
            throw new StartupException("The events hub is never open to all. Set ViewportHub:AdminKey or ViewportHub:ReadOnlyKey.");

        var hub = endpoints.MapOwnHub<EventHub>(EventProtocol.Path, options => options.Transports = HttpTransportType.WebSockets);
        key.Protect(endpoints, hub);
        return hub;
    }

    private static T Require<T>(IEndpointRouteBuilder endpoints) => endpoints.ServiceProvider.GetService<T>()
        ?? throw new StartupException("Call builder.Services.AddViewportHub() before mapping ViewportHub's routes.");
}
