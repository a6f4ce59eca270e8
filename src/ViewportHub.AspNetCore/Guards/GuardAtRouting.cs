using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Routing.Matching;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>
/// Wraps a guarded route in its check again as the last step of routing, in case another convention has replaced the route's delegate.
/// </summary>
internal sealed class GuardAtRouting : MatcherPolicy, IEndpointSelectorPolicy
{
    private readonly ConditionalWeakTable<RouteEndpoint, RouteEndpoint> _guarded = [];

    public override int Order => int.MaxValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(IsGuarded);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var index = 0; index < candidates.Count; index++)
        {
            if (candidates.IsValidCandidate(index) && candidates[index].Endpoint is RouteEndpoint route && IsGuarded(route))
                candidates.ReplaceEndpoint(index, _guarded.GetValue(route, WithGuard), candidates[index].Values);
        }

        return Task.CompletedTask;
    }

    private static bool IsGuarded(Endpoint endpoint) => endpoint.Metadata.GetMetadata<AccessRequirement>() is not null;

    private static RouteEndpoint WithGuard(RouteEndpoint route) => new(
        route.Metadata.GetRequiredMetadata<AccessRequirement>().Before(route.RequestDelegate!),
        route.RoutePattern,
        route.Order,
        route.Metadata,
        route.DisplayName);
}
