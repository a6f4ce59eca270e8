using StackExchange.Redis;
using ViewportHub.Shared.Retries;

namespace ViewportHub.Redis.Bus;

/// <summary>
/// Finds the primary that Sentinel names; the library then follows failovers by itself. The library's own first connection is not used: it
/// throws while a Sentinel or the primary is down, and leaks connections that retry for ever.
/// </summary>
internal static class Sentinel
{
    private static readonly Backoff Retries = new(TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(5));

    /// <summary>Tries until it has one. The connection to the Sentinels then lasts until <paramref name="closing"/>.</summary>
    public static async Task<ConnectionMultiplexer> WaitForPrimaryAsync(
        ConfigurationOptions settings, TimeProvider time, CancellationToken closing)
    {
        for (var failures = 1; ; failures++)
        {
            await Task.Delay(Retries.After(failures), time, closing);
            if (await TryConnectAsync(settings, closing) is { } primary)
                return primary;
        }
    }

    /// <summary>The same with one attempt, and null if that fails.</summary>
    public static async Task<ConnectionMultiplexer?> TryConnectAsync(ConfigurationOptions settings, CancellationToken closing)
    {
        // With AbortOnConnectFail, a failed attempt closes its connections. A successful one still reconnects later.
        var once = settings.Clone();
        once.AbortOnConnectFail = true;
        once.ConnectRetry = 1;
        ConnectionMultiplexer? sentinels = null;
        try
        {
            sentinels = await ConnectionMultiplexer.SentinelConnectAsync(once.Clone());
            var primary = await Task.Factory.StartNew(
                () => sentinels.GetSentinelMasterConnection(once), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            closing.Register(sentinels.Dispose);
            return primary;
        }
        catch (Exception exception) when (exception is RedisException or TimeoutException)
        {
            sentinels?.Dispose();
            return null;
        }
    }
}
