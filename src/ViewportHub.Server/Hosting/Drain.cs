using System.Runtime.InteropServices;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Server.Hosting;

/// <summary>
/// Handles the stop signals, and delays the shutdown, since SignalR drops every connection as soon as that begins. A balancer gets the
/// first half of <c>DrainSeconds</c> to see that the node is not ready, and pages are disconnected in waves over the second half.
/// </summary>
internal sealed partial class Drain(
    IServiceProvider services, IHostApplicationLifetime lifetime, TimeProvider time, HubLogger<Drain> logger)
    : IHostLifetime, IDisposable
{
    private const int Waves = 20;

    private PosixSignalRegistration[] _signals = [];
    private int _signalled;

    public bool HasBegun => _signalled > 0;

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        _signals = Array.ConvertAll(
            [PosixSignal.SIGTERM, PosixSignal.SIGINT, PosixSignal.SIGQUIT], signal => PosixSignalRegistration.Create(signal, OnSignal));
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose() => Array.ForEach(_signals, signal => signal.Dispose());

    private void OnSignal(PosixSignalContext context)
    {
        context.Cancel = true;
        var isFirst = Interlocked.Increment(ref _signalled) == 1;
        _ = StopAfterAsync(isFirst && context.Signal == PosixSignal.SIGTERM && lifetime.ApplicationStarted.IsCancellationRequested);
    }

    private async Task StopAfterAsync(bool mayDrain)
    {
        try
        {
            if (mayDrain && services.GetRequiredService<HostSettings>().Drain is { Ticks: > 0 } period)
                await DrainAsync(services.GetRequiredService<PageRegistry>(), period);
        }
        finally
        {
            lifetime.StopApplication();
        }
    }

    private async Task DrainAsync(PageRegistry registry, TimeSpan period)
    {
        var count = registry.Present.Count();
        LogDraining(count, period.TotalSeconds);
        await Task.Delay(period / 2, time);

        LivePage[] pages = [.. registry.Present];
        foreach (var wave in pages.Chunk((pages.Length / Waves) + 1))
        {
            Array.ForEach(wave, page => page.Disconnect());
            await Task.Delay(period / 2 / Waves, time);
        }
    }

    [LoggerMessage(LogLevel.Information, "Draining {Pages} pages for up to {Seconds} s. A second signal stops at once")]
    private partial void LogDraining(int pages, double seconds);
}
