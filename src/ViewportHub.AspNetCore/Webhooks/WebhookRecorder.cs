using System.Text.Json;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>Moves one webhook's events from memory into the outbox.</summary>
internal sealed class WebhookRecorder(
    Webhook webhook, IWebhookOutbox outbox, long maxOutboxBytes, TimeProvider time, WebhookLog log, Action added)
{
    private const int MaxPerWrite = 2_000;
    private const int MaxBytesPerWrite = 8 * 1024 * 1024;

    // Waiting lets many crossings share one write to the disk. The price is that a crash loses those of the last 100 ms.
    private static readonly TimeSpan WriteDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Ends when the listener has been disposed and emptied. After <paramref name="stopping"/> it no longer waits for a store that fails.
    /// </summary>
    public async Task RunAsync(EventListener listener, CancellationToken stopping)
    {
        while (await listener.WaitToReadAsync(CancellationToken.None))
        {
            if (listener.Count < MaxPerWrite)
                await Task.Delay(WriteDelay, time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

            var events = Take(listener);
            while (!await TryAddAsync(events))
            {
                if (stopping.IsCancellationRequested)
                {
                    log.Dropped(events.Count + listener.Count + listener.TakeMissed(), "the server stops while the store cannot be used");
                    return;
                }

                await Task.Delay(RetryDelay, time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            log.Dropped(listener.TakeMissed(), "the store does not keep up (ViewportHub:Limits:MaxQueuedPerWebhook)");
        }
    }

    private List<byte[]> Take(EventListener listener)
    {
        List<byte[]> events = [];
        for (var bytes = 0;
            events.Count < MaxPerWrite && bytes < MaxBytesPerWrite && listener.TryRead(out var pageEvent);
            bytes += events[^1].Length)
        {
            events.Add(JsonSerializer.SerializeToUtf8Bytes(pageEvent with { OwnBoundaries = [] }, CoreJson.Default.PageEvent));
        }

        log.Dropped(events.RemoveAll(json => json.Length > WebhookRequest.MaxEventBytes), "they are too large for a request");
        return events;
    }

    private async Task<bool> TryAddAsync(List<byte[]> events)
    {
        try
        {
            var taken = await outbox.AddAsync(webhook.Name, events, maxOutboxBytes);
            log.Dropped(events.Count - taken, "its outbox is full (ViewportHub:Limits:MaxOutboxBytesPerWebhook)");
            added();
            return true;
        }
        catch (Exception exception)
        {
            log.OutboxFailed(exception);
            return false;
        }
    }
}
