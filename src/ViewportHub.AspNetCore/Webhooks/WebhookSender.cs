using System.Threading.Channels;
using ViewportHub.Shared.Retries;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>
/// Delivers one webhook's outbox, a batch at a time and in order. A batch is made of whatever waits when its turn
/// comes, so a slow receiver gets fuller batches rather than a growing backlog.
/// </summary>
internal sealed class WebhookSender(Webhook webhook, IWebhookOutbox outbox, HttpClient http, TimeProvider time, WebhookLog log)
{
    public static readonly Backoff Retries = new(TimeSpan.FromSeconds(1), TimeSpan.FromMinutes(5));

    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromHours(1);
    private static readonly TimeSpan LeaseMargin = TimeSpan.FromSeconds(10);

    // Nothing announces a retry that is due, a lease that has run out, or another node's events.
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(1);
    private bool _isGone;

    public void Wake() => _wakeUps.Writer.TryWrite(true);

    /// <summary>Makes <see cref="RunAsync"/> end as soon as nothing more is due.</summary>
    public void Finish() => _wakeUps.Writer.TryComplete();

    public async Task RunAsync(CancellationToken aborted)
    {
        using var poll = time.CreateTimer(_ => Wake(), null, TimeSpan.Zero, PollInterval);
        await foreach (var wakeUp in _wakeUps.Reader.ReadAllAsync(CancellationToken.None))
        {
            try
            {
                while (!_isGone && !aborted.IsCancellationRequested && await TrySendNextAsync(aborted))
                {
                }
            }
            catch (Exception exception)
            {
                // A batch that was claimed comes round again when its lease runs out.
                log.OutboxFailed(exception);
            }
        }
    }

    private async Task<bool> TrySendNextAsync(CancellationToken aborted)
    {
        // Started before the lease is, so that the request has ended before another node can claim the batch.
        using var timeout = new CancellationTokenSource(webhook.Timeout, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, aborted);
        if (await outbox.ClaimAsync(webhook.Name, new(webhook.MaxBatch, WebhookRequest.MaxEventBytes), webhook.Timeout + LeaseMargin)
            is not { } batch)
        {
            return false;
        }

        if (await PostAsync(batch, either.Token) is not { } failure)
        {
            await outbox.RemoveAsync(batch);
        }
        else if (failure == Failure.Gone)
        {
            _isGone = true;
            log.Gone();
            await outbox.PostponeAsync(batch, TimeSpan.Zero);
        }
        else if (aborted.IsCancellationRequested)
        {
            await outbox.PostponeAsync(batch, TimeSpan.Zero);
        }
        else if (batch.Attempt >= webhook.MaxAttempts)
        {
            await outbox.RemoveAsync(batch);
            log.GaveUp(batch, failure.Reason);
        }
        else
        {
            var delay = TimeSpan.FromTicks(
                Math.Max(Retries.After(batch.Attempt).Ticks, Math.Min(failure.RetryAfter?.Ticks ?? 0, LongestRetryAfter.Ticks)));
            await outbox.PostponeAsync(batch, delay);
            log.Failed(batch, failure.Reason, delay);
        }

        return true;
    }

    /// <summary>Null if the receiver accepted the batch.</summary>
    private async Task<Failure?> PostAsync(WebhookBatch batch, CancellationToken cancellationToken)
    {
        try
        {
            using var request = WebhookRequest.For(webhook, batch, time.GetUtcNow());
            using var response = await http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellationToken);
            var retryAfter = response.Headers.RetryAfter;
            return (int)response.StatusCode switch
            {
                >= 200 and < 300 => null,
                >= 300 and < 400 and var status =>
                    new($"The receiver answered {status}, and redirects are not followed. Set Url to the final address."),
                StatusCodes.Status410Gone => Failure.Gone,
                var status => new($"The receiver answered {status}.", retryAfter?.Delta ?? (retryAfter?.Date - time.GetUtcNow())),
            };
        }
        catch (OperationCanceledException)
        {
            return new($"The receiver did not answer within {webhook.Timeout.TotalSeconds} s.");
        }
        catch (HttpRequestException exception)
        {
            return new($"{exception.GetBaseException().Message.ReplaceLineEndings(" ").TrimEnd('.')}.");
        }
    }

    private sealed record Failure(string Reason, TimeSpan? RetryAfter = null)
    {
        /// <summary>In Standard Webhooks, 410 means that the receiver wants no more requests.</summary>
        public static readonly Failure Gone = new("The receiver answered 410.");
    }
}
