using System.Security.Claims;
using Microsoft.AspNetCore.SignalR;

namespace ViewportHub;

/// <summary>One connection of a page. A page that reconnects has several in its life, one at a time.</summary>
internal sealed class PageConnection
{
    // SignalR holds a whole message in memory until the client has read it.
    private const int CrossMessageBytes = 1024 * 1024;

    private readonly HubCallerContext _context;
    private readonly TimeProvider _time;
    private readonly string? _origin;
    private readonly string? _host;
    private MessageThrottle _throttle;
    private long? _workingSince;
    private long _crossingBytes;

    public PageConnection(HubCallerContext context, IClientProxy client, ViewportHubLimits limits, HubMetrics metrics, TimeProvider time)
    {
        var request = context.GetHttpContext()!.Request;
        (_context, _time, _origin, _host) = (context, time, request.Headers.Origin, request.Host.Value);
        Metrics = metrics;
        _throttle = new(limits.MaxMessagesPerSecond, time);
        SiteId = Site.IdFrom(request.Query["site"]);
        SendsGpc = request.Headers["Sec-GPC"].Contains("1");
        BrowserAgent = IsFromBrowser(request.Headers) ? request.Headers.UserAgent.ToString() : null;
        IsUnrecorded = request.HttpContext.GetEndpoint()?.Metadata.GetMetadata<Unrecorded>() is not null;
        Outbox = new(client, limits.MaxUnsentBytesPerPage, DropUnread);
        Own = new(limits);
    }

    public string SiteId { get; }

    /// <summary>The visitor has switched Global Privacy Control on.</summary>
    public bool SendsGpc { get; }

    /// <summary>Its user agent; null for a client that is no browser.</summary>
    public string? BrowserAgent { get; }

    public bool IsUnrecorded { get; }

    public ClaimsPrincipal User => _context.User ?? new(new ClaimsIdentity());

    public HubMetrics Metrics { get; }

    public Outbox Outbox { get; }

    public OwnBoundaries Own { get; }

    /// <summary>Null until its first message says which page it is.</summary>
    public LivePage? Page { get; set; }

    /// <summary>It sent <c>Join</c>, so it wants the site's configuration, and its page may come back.</summary>
    public bool HasJoined { get; set; }

    public bool HasReported { get; set; }

    /// <summary>It numbers its steps, and then nothing else makes it cross.</summary>
    public bool SendsSteps { get; set; }

    /// <summary>The hub has evaluated one of its steps, so the tracker is no longer behind the page's own check.</summary>
    public bool IsCaughtUp { get; set; }

    /// <summary>The last that it was sent.</summary>
    public PageConfiguration? Configuration { get; private set; }

    /// <summary>Its last message had to wait for nothing.</summary>
    public bool IsKeepingUp { get; private set; }

    public bool IsAllowedOn(Site site) => site.Origins.Allows(_origin, _host);

    public void Abort() => _context.Abort();

    /// <summary>The time from here to <see cref="ReadyForMoreAsync"/> counts against the rate.</summary>
    public void StartWork() => _workingSince = _time.GetTimestamp();

    public void Configure(PageConfiguration configuration)
    {
        // The first release's script takes only whole configurations.
        if (configuration != Configuration)
            Outbox.Send("configure", [configuration.Since(SendsSteps ? Configuration : null)], Outbox.OverheadBytes);
        Configuration = configuration;
    }

    /// <summary>What the crossings weigh counts against the rate too, since handlers, subscribers and webhooks also get them.</summary>
    public void SendCrossings(Crossing[] crossings)
    {
        var snapshot = Weight.Of(crossings[0].Snapshot);
        for (var (start, end, bytes) = (0, 1, 0); end <= crossings.Length; end++)
        {
            bytes += snapshot + Weight.OfData(crossings[end - 1]);
            if (bytes < CrossMessageBytes && end < crossings.Length)
                continue;
            Outbox.Send(
                "cross", [end - start == crossings.Length ? crossings : crossings[start..end]], Outbox.OverheadBytes * (end - start));
            Interlocked.Add(ref _crossingBytes, bytes);
            (start, bytes) = (end, 0);
        }
    }

    /// <summary>Completes when all that is waiting has been written, and the rate allows another message.</summary>
    public Task ReadyForMoreAsync()
    {
        var work = _workingSince is { } since ? _time.GetElapsedTime(since) : TimeSpan.Zero;
        var bytes = _crossingBytes == 0 ? 0 : Interlocked.Exchange(ref _crossingBytes, 0);
        _workingSince = null;
        var ready = _throttle.Next(1, bytes, work) is { Ticks: > 0 } wait ? SlowDownAsync(wait) : Outbox.Flushed;
        IsKeepingUp = ready.IsCompleted;
        return ready;
    }

    // Of long polling the hub sees the first GET, and to its own origin a browser sends that without an Origin.
    private static bool IsFromBrowser(IHeaderDictionary headers) =>
        headers.Origin.Count > 0 || headers.ContainsKey("Sec-Fetch-Site") || headers.Referer.Count > 0;

    private void DropUnread()
    {
        Metrics.Refused("unread");
        Abort();
    }

    private async Task SlowDownAsync(TimeSpan wait)
    {
        await _throttle.WaitAsync(wait, Metrics, _context.ConnectionAborted);
        await Outbox.Flushed;
    }
}
