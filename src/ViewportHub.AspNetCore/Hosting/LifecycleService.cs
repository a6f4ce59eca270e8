using Microsoft.Extensions.Hosting;

namespace ViewportHub.AspNetCore.Hosting;

/// <summary>
/// A hosted service that overrides only the stages that it needs. <see cref="StartingAsync"/> runs before the server listens, and
/// <see cref="StoppedAsync"/> after its last page has gone.
/// </summary>
internal abstract class LifecycleService : IHostedLifecycleService
{
    public virtual Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public virtual Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public virtual Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public virtual Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
