using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Routing.Matching;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>Routing's last step puts the guard before a route's delegate again, whatever has replaced that since it was mapped.</summary>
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

    private static bool IsGuarded(Endpoint endpoint) => endpoint.Metadata.GetMetadata<Demand>() is not null;

    private static RouteEndpoint WithGuard(RouteEndpoint route) => new(
        route.Metadata.GetRequiredMetadata<Demand>().Before(route.RequestDelegate!),
        route.RoutePattern,
        route.Order,
        route.Metadata,
        route.DisplayName);
}
