using Microsoft.Extensions.Hosting;

namespace ViewportHub;

/// <summary>Loads the sites before the server listens, and drains the handlers after the last page has gone.</summary>
internal sealed class ViewportHubLifetime(SiteCatalog sites, HandlerDispatcher handlers) : IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken) => sites.LoadAsync(cancellationToken);

    public Task StoppedAsync(CancellationToken cancellationToken) => handlers.DrainAsync(cancellationToken);

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
