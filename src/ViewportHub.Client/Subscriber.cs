using System.Collections.Concurrent;
using System.Text.Json;
using Microsoft.Extensions.Hosting;
using ViewportHub.Core.Events;
using ViewportHub.Core.Tracking;
using ViewportHub.Shared.Handlers;
using ViewportHub.Shared.Logging;
using ViewportHub.Shared.Retries;
using ViewportHub.Shared.Typos;

namespace ViewportHub.Client;

/// <summary>Feeds the server's events to the handlers, and subscribes again whenever that ends, whatever the cause.</summary>
internal sealed partial class Subscriber(
    HubLink link, HandlerDispatcher handlers, IOptions<ViewportHubClientOptions> options, TimeProvider time,
    HubLogger<Subscriber> logger, ILoggerFactory loggers) : BackgroundService
{
    private static readonly Backoff Retries = new(TimeSpan.FromMilliseconds(250), TimeSpan.FromSeconds(10));
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(10);

    private readonly SubscriptionFilter _filter = SubscriptionFilter.For(handlers.Registry.All) with { Pool = options.Value.Pool };
    private readonly ConcurrentDictionary<string, BoundarySet> _sites = [];
    private readonly DropCounter _missed = new(time);
    private int _failures;
    private volatile bool _isLeaving;

    private UnknownNames NameWatcher => field ??= new(() => _sites, time, new HubLogger<UnknownNames>(loggers));

    /// <summary>The connection outlasts the stream, so that the last calls can still answer.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        if (_filter.Pool is not null)
            await LeaveAsync(cancellationToken);
        await base.StopAsync(cancellationToken);
        await handlers.DrainAsync(cancellationToken);
        // This is what lets the pool's other members go on with this one's pages.
        if (_filter.Pool is not null)
            await link.CloseAsync(cancellationToken);
        NameWatcher.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await ListenAsync(stoppingToken) is var reason && !stoppingToken.IsCancellationRequested && !_isLeaving)
        {
            var delay = Retries.After(++_failures);
            LogNotListening(link.Address, reason, Math.Round(delay.TotalSeconds, 1));
            await Task.Delay(delay, time, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Reads the stream to its end. To cancel it would lose the events under way, which no other member gets.</summary>
    private async Task LeaveAsync(CancellationToken deadline)
    {
        _isLeaving = true;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        timeout.CancelAfter(LeaveTimeout);
        if (await link.TryLeaveAsync(timeout.Token) && ExecuteTask is { } listening)
            await listening.WaitAsync(timeout.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Gives the reason why it ended.</summary>
    private async Task<string> ListenAsync(CancellationToken stoppingToken)
    {
        try
        {
            await foreach (var item in await link.SubscribeAsync(_filter, stoppingToken))
                Handle(item);
            return "The server ended the subscription.";
        }
        catch (OperationCanceledException)
        {
            return "The connection was closed, or the server did not answer.";
        }
        catch (Exception exception)
        {
            // The status of a refused WebSocket is to be had only from the message.
            return exception.Message.Contains("'401'", StringComparison.Ordinal)
                ? "The server refused the key. Check ViewportHubClient:Key."
                : $"{exception.GetBaseException().Message.TrimEnd('.')}.";
        }
    }

    // An item of a type that only a newer server knows is passed over.
    private void Handle(JsonElement item)
    {
        try
        {
            switch (item.GetProperty("type").GetString())
            {
                case EventProtocol.Subscribed:
                    _failures = 0;
                    link.CanSend = item.GetProperty("canSend").GetBoolean();
                    LogListening(link.Address);
                    break;
                case EventProtocol.Boundaries:
                    var boundaries = item.GetProperty("boundaries").Deserialize(CoreJson.Default.BoundaryArray)!;
                    _sites[item.GetProperty("site").GetString()!] = BoundarySet.Of(boundaries, BoundarySource.Api, NameWatcher);
                    break;
                case EventProtocol.Missed when item.TryGetProperty("uncounted", out _):
                    LogUncounted();
                    break;
                case EventProtocol.Missed when _missed.Add(item.GetProperty("count").GetInt64()) is { } total:
                    LogMissed(total);
                    break;
                case EventProtocol.Cross or EventProtocol.Connected or EventProtocol.Disconnected:
                    Publish(item.Deserialize(CoreJson.Default.PageEvent)!);
                    break;
            }
        }
        catch (JsonException exception)
        {
            LogUnreadable(exception);
        }
    }

    private void Publish(PageEvent pageEvent)
    {
        var page = new RemotePage(pageEvent, _sites.GetValueOrDefault(pageEvent.Site, BoundarySet.Empty), link);
        handlers.Publish(pageEvent.Crossing is { } crossing
            ? new CrossContext(page, crossing)
            : new PresenceContext(page, pageEvent.Type == EventProtocol.Connected));
    }

    [LoggerMessage(LogLevel.Information, "Listening to {Address}")]
    private partial void LogListening(Uri address);

    [LoggerMessage(LogLevel.Warning, "Not listening to {Address}: {Reason} The next attempt is in {Seconds} s")]
    private partial void LogNotListening(Uri address, string reason, double seconds);

    [LoggerMessage(LogLevel.Warning, "This worker does not keep up, or the server's Redis was away; events missed so far: {Missed}")]
    private partial void LogMissed(long missed);

    [LoggerMessage(LogLevel.Warning,
        "Events may have been missed: the server's nodes lost touch with each other, or a member of this worker's pool died")]
    private partial void LogUncounted();

    [LoggerMessage(LogLevel.Error,
        "An item from the server cannot be read, and is passed over. Is the server a newer release than ViewportHub.Client?")]
    private partial void LogUnreadable(Exception exception);
}
