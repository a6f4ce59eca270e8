using Microsoft.Extensions.Options;
using StackExchange.Redis;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Redis.Bus;

/// <summary>
/// Uses Redis for publish and subscribe only. StackExchange.Redis's error messages are never logged or rethrown: they quote the hosts, and
/// a password with a comma in it is parsed as a host.
/// </summary>
internal sealed partial class RedisLink(IOptions<ViewportHubOptions> options, TimeProvider time, HubLogger<RedisLink> logger) : IDisposable
{
    private readonly ConfigurationOptions _settings = RedisConnectionString.Parse(options.Value.Redis!);
    private readonly CancellationTokenSource _disposed = new();
    private volatile ConnectionMultiplexer? _redis;
    private bool _isFailing;

    /// <summary>False from a publication that fails until one that succeeds.</summary>
    public bool IsUp => !_isFailing;

    /// <summary>
    /// Completes even if Redis is down, and keeps trying in the background. Each channel's messages are handled in order.
    /// </summary>
    public async Task ConnectAsync(IReadOnlyList<string> channels, Func<ReadOnlyMemory<byte>, Task> receive)
    {
        if (string.IsNullOrEmpty(_settings.ServiceName))
        {
            await UseAsync(await ConnectionMultiplexer.ConnectAsync(_settings));
        }
        else if (await Sentinel.TryConnectAsync(_settings, _disposed.Token) is { } primary)
        {
            await UseAsync(primary);
        }
        else
        {
            Fail("no Sentinel names a working primary for serviceName");
            _ = Task.Run(async () => await UseAsync(await Sentinel.WaitForPrimaryAsync(_settings, time, _disposed.Token)));
        }

        async Task UseAsync(ConnectionMultiplexer redis)
        {
            // Fire and forget, so that the library keeps the subscription while Redis is down, and makes it on connecting.
            foreach (var channel in channels)
                redis.GetSubscriber().Subscribe(ChannelOf(channel), CommandFlags.FireAndForget).OnMessage(item => receive(item.Message));
            await ((Task)redis.GetSubscriber().PingAsync()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _redis = redis;
            _disposed.Token.Register(redis.Dispose);
        }
    }

    /// <summary>False if Redis did not confirm it.</summary>
    public async Task<bool> TryPublishAsync(string channel, byte[] message)
    {
        try
        {
            if (_redis is null)
                return false;
            await _redis.GetSubscriber().PublishAsync(ChannelOf(channel), message);
            if (Interlocked.Exchange(ref _isFailing, false))
                LogRecovered();
            return true;
        }
        catch (Exception exception) when (exception is RedisException or TimeoutException or ObjectDisposedException)
        {
            if (exception is not ObjectDisposedException)
                Fail(ReasonOf(exception));
            return false;
        }
    }

    public void Dispose() => _disposed.Cancel();

    private static RedisChannel ChannelOf(string name) => RedisChannel.Literal($"viewporthub:1:{name}");

    private static string ReasonOf(Exception exception) => exception switch
    {
        TimeoutException => "it does not answer",
        RedisServerException => "it refuses to publish",
        _ when Mentions(exception, "remote certificate") => "its certificate is not trusted, or is for another name",
        _ when Mentions(exception, "Authentication") => "it refuses the password or the TLS handshake",
        _ => "there is no connection",
    };

    private static bool Mentions(Exception exception, string text) => $"{exception}".Contains(text, StringComparison.OrdinalIgnoreCase);

    private void Fail(string reason)
    {
        if (!Interlocked.Exchange(ref _isFailing, true))
            LogFailing(reason);
    }

    [LoggerMessage(LogLevel.Warning, "Redis cannot be used: {Reason}. Pages go on, but this node is cut off from the others. "
        + "Check ViewportHub:Redis")]
    private partial void LogFailing(string reason);

    [LoggerMessage(LogLevel.Information, "Redis is back")]
    private partial void LogRecovered();
}
