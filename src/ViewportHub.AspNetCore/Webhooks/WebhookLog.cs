using System.Diagnostics.Metrics;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>Counts and logs what goes wrong with one webhook.</summary>
internal sealed partial class WebhookLog(string webhook, Meter meter, TimeProvider time, ILogger logger)
{
    private readonly KeyValuePair<string, object?> _tag = new("webhook", webhook);
    private readonly Counter<long> _dropped =
        meter.CreateCounter<long>("viewporthub.webhook.dropped", "{crossing}", "Crossings that a webhook will never get.");
    private readonly Counter<long> _failed =
        meter.CreateCounter<long>("viewporthub.webhook.failed", "{request}", "Requests that a receiver did not accept.");
    private readonly DropCounter _dropsToLog = new(time);
    private readonly DropCounter _outboxFailuresToLog = new(time);
    private volatile bool _hasStopped;

    /// <summary>1 once the receiver has answered 410, and 0 before.</summary>
    public Measurement<int> Stopped => new(_hasStopped ? 1 : 0, _tag);

    /// <summary>As <see cref="HubMetrics.StartAtZero"/>.</summary>
    public void StartAtZero()
    {
        _dropped.Add(0, _tag);
        _failed.Add(0, _tag);
    }

    public void Dropped(long count, string reason)
    {
        if (count == 0)
            return;
        _dropped.Add(count, _tag);
        if (_dropsToLog.Add(count) is { } total)
            LogDropped(webhook, reason, total);
    }

    public void Failed(WebhookBatch batch, string reason, TimeSpan delay)
    {
        _failed.Add(1, _tag);
        LogFailed(webhook, batch.Attempt, batch.Id, reason, Math.Ceiling(delay.TotalSeconds));
    }

    public void GaveUp(WebhookBatch batch, string reason)
    {
        _failed.Add(1, _tag);
        _dropped.Add(batch.Events.Count, _tag);
        LogGaveUp(webhook, batch.Id, batch.Events.Count, batch.Attempt, reason);
    }

    public void Gone()
    {
        _failed.Add(1, _tag);
        _hasStopped = true;
        LogGone(webhook);
    }

    public void OutboxFailed(Exception exception)
    {
        if (_outboxFailuresToLog.Add(1) is not null)
            LogOutboxFailed(exception, webhook);
    }

    [LoggerMessage(LogLevel.Warning, "The webhook {Webhook} loses crossings because {Reason}; dropped so far: {Dropped}")]
    private partial void LogDropped(string webhook, string reason, long dropped);

    [LoggerMessage(LogLevel.Warning, "The webhook {Webhook} failed at attempt {Attempt} of {Batch}: {Reason} The next is in {Seconds} s")]
    private partial void LogFailed(string webhook, int attempt, string batch, string reason, double seconds);

    [LoggerMessage(LogLevel.Error, "The webhook {Webhook} gave up {Batch} and its {Count} crossings at attempt {Attempt}: {Reason}")]
    private partial void LogGaveUp(string webhook, string batch, int count, int attempt, string reason);

    [LoggerMessage(LogLevel.Error, "The webhook {Webhook} has stopped, since its receiver answered 410. Its crossings wait in the outbox. "
        + "Mend the receiver or the Url and restart, or remove the webhook")]
    private partial void LogGone(string webhook);

    [LoggerMessage(LogLevel.Error, "The outbox of the webhook {Webhook} cannot be used; trying again")]
    private partial void LogOutboxFailed(Exception exception, string webhook);
}
