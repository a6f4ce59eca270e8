using System.Diagnostics.Metrics;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Shared.Handlers;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>
/// Starts the webhooks before the server accepts pages, and stops them after the last page has gone. If none is configured, the outbox is
/// not opened.
/// </summary>
internal sealed partial class WebhookService(
    IOptions<ViewportHubOptions> options, EventFeed feed, IWebhookOutbox outbox,
    IMeterFactory meters, TimeProvider time, HubLogger<WebhookService> logger)
    : LifecycleService, IDisposable
{
    /// <summary>How long a shutdown goes on delivering. The rest stays in the outbox.</summary>
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _stopping = new();
    private readonly CancellationTokenSource _aborted = new();
    private readonly TaskCompletionSource _serverListens = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        // A redirect would carry signed data to an address that nobody configured.
        AllowAutoRedirect = false,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
    })
    { Timeout = Timeout.InfiniteTimeSpan };

    private WebhookLog[] _logs = [];
    private Task _running = Task.CompletedTask;

    public override async Task StartingAsync(CancellationToken cancellationToken)
    {
        var webhooks = options.Value.Of<ConfiguredWebhooks>().All;
        if (webhooks.Count == 0)
            return;

        await outbox.OpenAsync(cancellationToken);
        foreach (var (name, bytes) in (await outbox.BacklogAsync())
            .ExceptBy(webhooks.Select(webhook => webhook.Name), waiting => waiting.Key))
        {
            LogOrphaned(name, bytes);
        }

        var meter = meters.Create(HandlerMetrics.MeterName);
        _logs = [.. webhooks.Select(webhook => new WebhookLog(webhook.Name, meter, time, logger))];
        meter.CreateObservableUpDownCounter(
            "viewporthub.webhook.stopped", () => _logs.Select(log => log.Stopped), "{webhook}", "Webhooks whose receiver answered 410.");
        _running = Task.WhenAll(webhooks.Zip(_logs, RunAsync));
    }

    public override Task StartedAsync(CancellationToken cancellationToken)
    {
        Array.ForEach(_logs, log => log.StartAtZero());
        _serverListens.TrySetResult();
        return Task.CompletedTask;
    }

    public override async Task StoppedAsync(CancellationToken cancellationToken)
    {
        if (_running.IsCompleted)
            return;
        await _stopping.CancelAsync();
        await _running.WaitAsync(ShutdownTimeout, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        // Only requests are cut short. What is still in memory goes into the outbox, even past the deadline.
        await _aborted.CancelAsync();
        await _running;
    }

    // A host whose start failed is disposed without being stopped.
    public void Dispose()
    {
        _aborted.Cancel();
        _stopping.Cancel();
        _http.Dispose();
    }

    private async Task RunAsync(Webhook webhook, WebhookLog log)
    {
        var limits = options.Value.Limits;
        var sender = new WebhookSender(webhook, outbox, _http, time, log);
        var recorder = new WebhookRecorder(webhook, outbox, limits.MaxOutboxBytesPerWebhook, time, log, sender.Wake);
        using var listener = feed.Listen(webhook.Filter, limits.MaxQueuedPerWebhook);
        using var onStopping = _stopping.Token.Register(listener.Dispose);

        var sending = SendAsync(sender);
        await recorder.RunAsync(listener, _stopping.Token);
        sender.Finish();
        await sending;
    }

    // A receiver often answers a page through the API, so a batch from before a restart would fail while the server is still starting.
    private async Task SendAsync(WebhookSender sender)
    {
        await _serverListens.Task.WaitAsync(_aborted.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await sender.RunAsync(_aborted.Token);
    }

    [LoggerMessage(LogLevel.Warning,
        "The outbox holds {Bytes} bytes for the webhook {Webhook}, which is not in the settings. They are kept until it is back")]
    private partial void LogOrphaned(string webhook, long bytes);
}
