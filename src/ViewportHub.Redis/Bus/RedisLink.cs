using Microsoft.Extensions.Options;
using StackExchange.Redis;

namespace ViewportHub;

/// <summary>
/// Publishes and subscribes, and nothing more: Redis keeps nothing. The library's messages are never passed on, since they
/// quote the connection string, where a password with a comma in it reads as a host.
/// </summary>
internal sealed partial class RedisLink(IOptions<ViewportHubOptions> options, ILogger<RedisLink> logger) : IDisposable
{
    private const string Form =
        "ViewportHub:Redis must have the form host:6379,password=secret, with only StackExchange.Redis's keywords and no comma in the password. "
        + "It is not shown here, since it may hold a password.";

    private readonly ConfigurationOptions _settings = Parse(options.Value.Redis!);
    private ConnectionMultiplexer? _redis;
    private int _isFailing;

    /// <summary>False from a publication that fails until one that succeeds.</summary>
    public bool IsUp => _isFailing == 0;

    /// <summary>It completes also if Redis is away, and then goes on trying. Each channel's messages are handled in order.</summary>
    public async Task ConnectAsync(IEnumerable<string> channels, Func<ReadOnlyMemory<byte>, Task> receive)
    {
        _redis = await ConnectionMultiplexer.ConnectAsync(_settings);
        foreach (var channel in channels)
        {
            // Not awaited, so that the subscription is kept for when Redis comes.
            _redis.GetSubscriber().Subscribe(ChannelOf(channel), CommandFlags.FireAndForget).OnMessage(message => receive(message.Message));
        }

        await ((Task)_redis.GetSubscriber().PingAsync()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>False if Redis did not confirm it.</summary>
    public async Task<bool> TryPublishAsync(string channel, byte[] message)
    {
        try
        {
            if (_redis is null)
                return false;
            await _redis.GetSubscriber().PublishAsync(ChannelOf(channel), message);
            if (Interlocked.Exchange(ref _isFailing, 0) == 1)
                LogRecovered();
            return true;
        }
        catch (Exception exception) when (exception is RedisException or TimeoutException or ObjectDisposedException)
        {
            if (exception is not ObjectDisposedException && Interlocked.Exchange(ref _isFailing, 1) == 0)
                LogFailing(ReasonOf(exception));
            return false;
        }
    }

    public void Dispose() => _redis?.Dispose();

    private static RedisChannel ChannelOf(string name) => RedisChannel.Literal($"viewporthub:1:{name}");

    private static string ReasonOf(Exception exception) => exception switch
    {
        TimeoutException => "it does not answer",
        RedisServerException => "it refuses to publish",
        _ when $"{exception}".Contains("Authentication", StringComparison.OrdinalIgnoreCase) => "it refuses the password or the TLS handshake",
        _ => "there is no connection",
    };

    private static ConfigurationOptions Parse(string text)
    {
        ConfigurationOptions settings;
        try
        {
            settings = ConfigurationOptions.Parse(text);
        }
        catch (ArgumentException)
        {
            throw new StartupException(Form);
        }

        if (settings.EndPoints.Count == 0 || text.Split(',')[0].Contains("://", StringComparison.Ordinal))
            throw new StartupException(Form);

        settings.ClientName ??= "ViewportHub";
        settings.AbortOnConnectFail = false;
        settings.ReconnectRetryPolicy = new LinearRetry(1000);
        settings.KeepAlive = settings.KeepAlive is > 0 and < 10 ? settings.KeepAlive : 10;
        // A message that waited out an outage would arrive after its sender was told that it had failed.
        settings.BacklogPolicy = BacklogPolicy.FailFast;
        return settings;
    }

    [LoggerMessage(LogLevel.Warning, "Redis cannot be used: {Reason}. Pages go on, but this node is cut off from the others. Check ViewportHub:Redis")]
    private partial void LogFailing(string reason);

    [LoggerMessage(LogLevel.Information, "Redis is back")]
    private partial void LogRecovered();
}
