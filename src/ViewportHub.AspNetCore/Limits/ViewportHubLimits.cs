using System.ComponentModel.DataAnnotations;
using ViewportHub.Shared.Handlers;

namespace ViewportHub;

/// <summary>The settings under <c>ViewportHub:Limits</c>.</summary>
public sealed class ViewportHubLimits
{
    internal ViewportHubLimits()
    {
    }

    /// <summary>Pages connected at once. 50,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxConnections { get; set; } = 50_000;

    /// <summary>Pages connected at once from one IPv4 address or IPv6 /64. 1,000 by default; 0 lifts every limit by address.</summary>
    [Range(0, int.MaxValue)]
    public int MaxConnectionsPerAddress { get; set; } = 1_000;

    /// <summary>Negotiations of the last 20 seconds that have not connected. 20,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxPendingNegotiations { get; set; } = 20_000;

    /// <summary>The part of <see cref="MaxPendingNegotiations"/> that one address may take. 1,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxPendingNegotiationsPerAddress { get; set; } = 1_000;

    /// <summary>
    /// Wrong keys from one address in a minute, after which no key from it is taken for the rest of that minute. 60 by default.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MaxFailedSignInsPerMinute { get; set; } = 60;

    /// <summary>The size of one message from a page. 65,536 by default.</summary>
    [Range(1024, int.MaxValue)]
    public int MaxMessageBytes { get; set; } = 64 * 1024;

    /// <summary>How deep the JSON of one message from a page may nest. 32 by default, and at most 64.</summary>
    [Range(5, 64)]
    public int MaxMessageDepth { get; set; } = 32;

    /// <summary>
    /// Messages from one page, on average over ten seconds. A faster page is slowed down, and loses nothing. 200 by default.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MaxMessagesPerSecond { get; set; } = 200;

    /// <summary>What may wait to be sent to a page that does not read, before that page is dropped. 4,194,304 by default.</summary>
    [Range(1024, int.MaxValue)]
    public int MaxUnsentBytesPerPage { get; set; } = 4 * 1024 * 1024;

    /// <summary>Sites. 1,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxSites { get; set; } = 1_000;

    /// <summary>Boundaries of one site. 1,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxBoundariesPerSite { get; set; } = 1_000;

    /// <summary>Boundaries that one page registers for itself. 100 by default.</summary>
    [Range(0, int.MaxValue)]
    public int MaxBoundariesPerPage { get; set; } = 100;

    /// <summary>The JSON of all the boundaries that one page registers for itself. 65,536 by default.</summary>
    [Range(1024, int.MaxValue)]
    public int MaxBoundaryBytesPerPage { get; set; } = 64 * 1024;

    /// <summary>The size of a request's body in the admin API. 4,194,304 by default.</summary>
    [Range(1024, int.MaxValue)]
    public int MaxRequestBytes { get; set; } = 4 * 1024 * 1024;

    /// <summary>
    /// Calls in one handler's queue; a large one counts once for each 4 KB.
    /// Further calls are dropped, counted and logged. 50,000 by default.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedPerHandler { get; set; } = HandlerLimits.Default.MaxQueuedPerHandler;

    /// <summary>The part of a handler's queue that one page may take. 2,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedPerPage { get; set; } = HandlerLimits.Default.MaxQueuedPerPage;

    /// <summary>Pages for which one handler runs at the same time. 64 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxConcurrencyPerHandler { get; set; } = HandlerLimits.Default.MaxConcurrencyPerHandler;

    /// <summary>Subscriptions to <c>/hubs/events</c> at once. 100 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxSubscribers { get; set; } = 100;

    /// <summary>
    /// Events in one subscriber's queue; a large one counts once for each 4 KB.
    /// It misses further events, and is told how many. 10,000 by default.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedPerSubscriber { get; set; } = 10_000;

    /// <summary>
    /// Crossings on their way into one webhook's outbox. Further crossings are dropped, counted and logged. 50,000 by default.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedPerWebhook { get; set; } = 50_000;

    /// <summary>The JSON in one webhook's outbox. Further crossings are dropped, counted and logged. 134,217,728 by default.</summary>
    [Range(1024, int.MaxValue)]
    public int MaxOutboxBytesPerWebhook { get; set; } = 128 * 1024 * 1024;

    internal HandlerLimits ForHandlers() => new(MaxQueuedPerHandler, MaxQueuedPerPage, MaxConcurrencyPerHandler);
}
