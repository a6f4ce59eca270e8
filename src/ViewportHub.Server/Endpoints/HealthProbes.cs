using Microsoft.Extensions.Diagnostics.HealthChecks;
using ViewportHub.Analytics.Recording;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Redis.Bus;
using ViewportHub.Server.Hosting;

namespace ViewportHub.Server.Endpoints;

internal static class HealthProbes
{
    public static void AddHealthProbes(this IServiceCollection services) => services.AddHealthChecks().AddCheck<Readiness>("readiness");

    public static void MapHealthProbes(this IEndpointRouteBuilder endpoints)
    {
        endpoints.MapHealthChecks("/healthz", new() { Predicate = _ => false });
        endpoints.MapHealthChecks("/readyz");
    }

    private sealed class Readiness(
        ISiteStore store, StoreSpace space, IHostApplicationLifetime lifetime, Drain drain, RedisLink? redis = null) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            if (drain.HasBegun || lifetime.ApplicationStopping.IsCancellationRequested)
                return HealthCheckResult.Unhealthy("The server is stopping.");
            try
            {
                await store.PingAsync(cancellationToken);
                return redis is { IsUp: false } ? HealthCheckResult.Degraded("Redis cannot be used.")
                    : space.IsFull ? HealthCheckResult.Degraded("The store of page views is full.")
                    : HealthCheckResult.Healthy();
            }
            catch (StoreUnavailableException exception)
            {
                // Still ready: pages need no store, and a balancer that dropped every node would turn an outage of writes into a total one.
                return HealthCheckResult.Degraded(exception.Message);
            }
        }
    }
}
