using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore;

/// <summary>Loads the sites before the server listens, and drains the handlers after the last page has gone.</summary>
internal sealed class ViewportHubLifetime(SiteCatalog sites, HandlerDispatcher handlers, HubMetrics metrics) : LifecycleService
{
    public override Task StartingAsync(CancellationToken cancellationToken) => sites.LoadAsync(cancellationToken);

    public override Task StartedAsync(CancellationToken cancellationToken)
    {
        metrics.StartAtZero();
        return Task.CompletedTask;
    }

    public override Task StoppedAsync(CancellationToken cancellationToken) => handlers.DrainAsync(cancellationToken);
}
