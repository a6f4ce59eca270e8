using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing.Matching;

namespace ViewportHub.AspNetCore.Admission;

/// <summary>
/// Shows a request to the <see cref="PageGate"/> at routing, before the app's CORS or authorization middleware can answer it.
/// </summary>
internal sealed class GateAtRouting : MatcherPolicy, IEndpointSelectorPolicy
{
    public override int Order => int.MaxValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => endpoint.Metadata.GetMetadata<PageGate>() is not null);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var index = 0; index < candidates.Count; index++)
        {
            if (!candidates.IsValidCandidate(index) || candidates[index].Endpoint is not RouteEndpoint route)
                continue;
            if (route.Metadata.GetMetadata<PageGate>() is not { } gate)
                continue;

            gate.OnRouted(httpContext);
            // A browser sends a preflight with no credentials, and the gate answers it without calling the hub.
            if (HttpMethods.IsOptions(httpContext.Request.Method))
                candidates.ReplaceEndpoint(index, OpenToAll(route), candidates[index].Values);
        }

        return Task.CompletedTask;
    }

    private static RouteEndpoint OpenToAll(RouteEndpoint route)
    {
        var metadata = new EndpointMetadataCollection([.. route.Metadata, new AllowAnonymousAttribute()]);
        return new(route.RequestDelegate!, route.RoutePattern, route.Order, metadata, route.DisplayName);
    }
}
