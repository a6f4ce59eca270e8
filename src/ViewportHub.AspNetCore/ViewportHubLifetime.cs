using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore;

/// <summary>Loads sites and revocations before the server listens, and drains the handlers after the last page has gone.</summary>
internal sealed class ViewportHubLifetime(SiteCatalog sites, Revocations revocations, HandlerDispatcher handlers, HubMetrics metrics)
    : LifecycleService
{
    public override async Task StartingAsync(CancellationToken cancellationToken)
    {
        await sites.LoadAsync(cancellationToken);
        await revocations.CatchUpAsync();
    }

    public override Task StartedAsync(CancellationToken cancellationToken)
    {
        metrics.StartAtZero();
        return Task.CompletedTask;
    }

    public override Task StoppedAsync(CancellationToken cancellationToken) => handlers.DrainAsync(cancellationToken);
}
