using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>
/// Keeps each webhook's events, in order, until they are delivered. Several nodes may share one: a webhook has at most one
/// batch, and that is leased to one claim at a time, by the store's own clock. A write is whole and durable when it returns.
/// Each method throws <see cref="StoreUnavailableException"/> if the store cannot be used just now.
/// </summary>
internal interface IWebhookOutbox
{
    /// <summary>Creates or migrates the store, or throws <see cref="StartupException"/>.</summary>
    Task OpenAsync(CancellationToken cancellationToken);

    /// <summary>
    /// Appends events for as long as the webhook's total stays within <paramref name="maxBytes"/>, and says how many it took.
    /// </summary>
    Task<int> AddAsync(string webhook, IReadOnlyList<byte[]> events, long maxBytes);

    /// <summary>
    /// Leases the webhook's batch, which it first makes of the oldest events if there is none. Until it is removed, a batch keeps
    /// its id and its events. Null if there are no events, or the batch is leased or postponed.
    /// </summary>
    Task<WebhookBatch?> ClaimAsync(string webhook, BatchSize size, TimeSpan lease);

    /// <summary>Removes the batch and its events. It does nothing if the batch has since been claimed again.</summary>
    Task RemoveAsync(WebhookBatch batch);

    /// <summary>
    /// Ends the lease; the batch can be claimed after the delay. It does nothing if the batch has since been claimed again.
    /// </summary>
    Task PostponeAsync(WebhookBatch batch, TimeSpan delay);

    /// <summary>The bytes that wait, for each webhook that has any.</summary>
    Task<IReadOnlyDictionary<string, long>> BacklogAsync();
}
