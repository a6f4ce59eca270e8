using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Postgres.Database;
using ViewportHub.Shared.Logging;
using ViewportHub.Shared.Retries;

namespace ViewportHub.Postgres.Sites;

/// <summary>
/// Keeps this node's sites and revocations up with the store. A notice only makes it look sooner, so one that is lost loses nothing.
/// </summary>
internal sealed partial class SiteWatcher(
    PostgresDatabase database, SiteCatalog sites, Revocations revocations, TimeProvider time, HubLogger<SiteWatcher> logger)
    : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);
    private static readonly Backoff Retries = new(TimeSpan.FromSeconds(0.5), TimeSpan.FromSeconds(5));

    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(1);
    private bool _isFailing;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var poll = time.CreateTimer(_ => Wake(), null, PollInterval, PollInterval);
        await Task.WhenAll(ListenAsync(stoppingToken), FollowAsync(stoppingToken)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Wake() => _wakeUps.Writer.TryWrite(true);

    private async Task ListenAsync(CancellationToken stopping)
    {
        for (var failures = 1; ; failures++)
        {
            try
            {
                await database.ListenAsync(PostgresSiteStore.Channel, Wake, stopping);
            }
            catch (Exception exception) when (!stopping.IsCancellationRequested)
            {
                LogNotListening(exception.Message);
            }

            await Task.Delay(Retries.After(failures), time, stopping);
        }
    }

    private async Task FollowAsync(CancellationToken stopping)
    {
        await foreach (var wakeUp in _wakeUps.Reader.ReadAllAsync(stopping))
        {
            try
            {
                await sites.CatchUpAsync(stopping);
                await revocations.CatchUpAsync();
                if (_isFailing)
                    LogRecovered();
                _isFailing = false;
            }
            catch (Exception exception) when (!stopping.IsCancellationRequested)
            {
                if (!_isFailing)
                    LogFailing(exception is StoreUnavailableException ? null : exception, exception.Message);
                _isFailing = true;
            }
        }
    }

    [LoggerMessage(LogLevel.Debug, "Notices of other nodes' edits are not arriving. {Reason}")]
    private partial void LogNotListening(string reason);

    [LoggerMessage(LogLevel.Warning, "Pages go on with the boundaries that this node has. {Reason}")]
    private partial void LogFailing(Exception? exception, string reason);

    [LoggerMessage(LogLevel.Information, "PostgreSQL is back, and this node has caught up")]
    private partial void LogRecovered();
}
