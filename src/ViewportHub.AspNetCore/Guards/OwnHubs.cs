using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.SignalR;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>Maps the library's hubs so that they can be reached only through their own routes, where their guards are.</summary>
internal static class OwnHubs
{
    private const DynamicallyAccessedMemberTypes HubMembers =
        DynamicallyAccessedMemberTypes.PublicConstructors | DynamicallyAccessedMemberTypes.PublicMethods;

    /// <param name="endpoints">The app.</param>
    /// <param name="path">The hub's route.</param>
    /// <param name="configure">Sets up SignalR's transports.</param>
    /// <param name="transport">Wraps SignalR's request delegate, to serve some requests by another transport.</param>
    public static IEndpointConventionBuilder MapOwnHub<[DynamicallyAccessedMembers(HubMembers)] THub>(
        this IEndpointRouteBuilder endpoints,
        string path,
        Action<HttpConnectionDispatcherOptions> configure,
        Func<RequestDelegate, RequestDelegate>? transport = null) where THub : Hub
    {
        var anonymous = new Ticket(typeof(THub), endpoints.ServiceProvider.GetRequiredService<SignInWatch>(), SignIn: null);
        var hub = endpoints.MapHub<THub>(path, configure);
        hub.Finally(route =>
        {
            // Azure SignalR's SDK takes over each hub that has this metadata, and its connections would bypass the guards.
            foreach (var item in route.Metadata.OfType<HubMetadata>().ToList())
                route.Metadata.Remove(item);

            // The first wrapper is the innermost, so it is reached only when every check has passed.
            var next = transport?.Invoke(route.RequestDelegate!) ?? route.RequestDelegate!;
            route.RequestDelegate = http =>
            {
                http.Items[typeof(Ticket)] = anonymous;
                // A POST opens no connection.
                var user = HttpMethods.IsPost(http.Request.Method) ? null : SignIn.UserOf(http.User);
                return user is null ? next(http) : AsUserAsync(http, user);
            };

            async Task AsUserAsync(HttpContext http, string user)
            {
                http.Items[typeof(Ticket)] = anonymous with { SignIn = await SignIn.OfAsync(http, user) };
                await next(http);
            }
        });
        return hub;
    }

    /// <summary>
    /// Throws unless the connection came through the hub's route, and has it closed when its sign-in ends. Call it in
    /// <see cref="Hub.OnConnectedAsync"/>, where an exception closes the connection before any method can be invoked.
    /// </summary>
    public static void DemandAdmission(this Hub hub)
    {
        if (hub.Context.GetHttpContext()?.Items[typeof(Ticket)] is not Ticket ticket || ticket.Hub != hub.GetType())
            throw new HubException("This connection did not pass the hub's guard.");
        if (ticket.SignIn is { } signIn)
        {
            var connection = hub.Context.Features.GetRequiredFeature<IConnectionLifetimeNotificationFeature>();
            ticket.Watch.Watch(signIn, connection.RequestClose, hub.Context.ConnectionAborted);
        }
    }

    /// <summary>For a connection that a transport serves without the hub.</summary>
    public static void CloseWhenSignInEnds(this HttpContext http, Action close, CancellationToken closed)
    {
        if (http.Items[typeof(Ticket)] is Ticket { SignIn: { } signIn } ticket)
            ticket.Watch.Watch(signIn, close, closed);
    }

    private sealed record Ticket(Type Hub, SignInWatch Watch, SignIn? SignIn);
}
