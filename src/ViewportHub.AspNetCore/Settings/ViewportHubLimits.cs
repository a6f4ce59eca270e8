using System.ComponentModel.DataAnnotations;

namespace ViewportHub;

/// <summary>The settings under <c>ViewportHub:Limits</c>.</summary>
public sealed class ViewportHubLimits
{
    /// <summary>Pages connected at once. 50,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxConnections { get; set; } = 50_000;

    /// <summary>Pages connected at once from one IPv4 address or IPv6 /64. 1,000 by default; 0 lifts every limit by address.</summary>
    [Range(0, int.MaxValue)]
    public int MaxConnectionsPerAddress { get; set; } = 1_000;

    /// <summary>The size of one message from a page. 65,536 by default.</summary>
    [Range(1024, int.MaxValue)]
    public int MaxMessageBytes { get; set; } = 64 * 1024;

    /// <summary>Messages from one page, on average over ten seconds. A faster page is slowed down, and loses nothing. 200 by default.</summary>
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

    /// <summary>The size of a request's body in the admin API. 4,194,304 by default.</summary>
    [Range(1024, int.MaxValue)]
    public int MaxRequestBytes { get; set; } = 4 * 1024 * 1024;

    /// <summary>Calls waiting for one handler. Further ones are dropped, counted and logged. 50,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedPerHandler { get; set; } = 50_000;

    /// <summary>The part of a handler's queue that one page may take. 2,000 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedPerPage { get; set; } = 2_000;

    /// <summary>Pages for which one handler runs at the same time. 64 by default.</summary>
    [Range(1, int.MaxValue)]
    public int MaxConcurrencyPerHandler { get; set; } = 64;
}
