using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR;

namespace ViewportHub;

/// <summary>The library's hubs are reached only through their own routes, and so only past what guards those.</summary>
internal static class OwnHubs
{
    private const DynamicallyAccessedMemberTypes HubMembers =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicMethods;

    private static readonly object Admitted = new();

    public static IEndpointConventionBuilder MapOwnHub<[DynamicallyAccessedMembers(HubMembers)] THub>(
        this IEndpointRouteBuilder endpoints, string path, Action<HttpConnectionDispatcherOptions> configure) where THub : Hub
    {
        var hub = endpoints.MapHub<THub>(path, configure);
        hub.Finally(route =>
        {
            // By this Azure SignalR's SDK finds a hub, replaces its negotiation, and brings it connections from the service.
            foreach (var item in route.Metadata.OfType<HubMetadata>().ToList())
                route.Metadata.Remove(item);

            // The first wrapper is the innermost, so it is reached only when every check has passed.
            var next = route.RequestDelegate!;
            route.RequestDelegate = http =>
            {
                http.Items[Admitted] = typeof(THub);
                return next(http);
            };
        });
        return hub;
    }

    /// <summary>For <see cref="Hub.OnConnectedAsync"/>, where an exception closes the connection before any call is taken.</summary>
    public static void DemandAdmission(this Hub hub)
    {
        if (!hub.GetType().Equals(hub.Context.GetHttpContext()?.Items[Admitted]))
            throw new HubException("This connection did not pass the hub's guard.");
    }
}
