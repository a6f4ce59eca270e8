using System.Net;
using System.Security.Claims;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>One connection of a page. A page that reconnects has several in its life, one at a time.</summary>
internal sealed class PageConnection
{
    // SignalR holds a whole message in memory until the client has read it.
    private const int CrossMessageBytes = 1024 * 1024;

    private readonly IPageLink _link;
    private readonly ConnectionBudget _budget;
    private readonly string? _host;
    private readonly bool _takesShortForms;

    public PageConnection(HttpContext http, ClaimsPrincipal? user, IPageLink link, ConnectionBudget budget, PageServices services)
    {
        var request = http.Request;
        _link = link;
        _budget = budget;
        Origin = request.Headers.Origin;
        _host = request.Host.Value;
        _takesShortForms = request.Query["v"] == "2";
        Metrics = services.Metrics;
        SiteId = Site.IdFrom(request.Query["site"]);
        Address = http.Connection.RemoteIpAddress;
        SendsGpc = request.Headers["Sec-GPC"].Contains("1");
        BrowserAgent = IsFromBrowser(request.Headers) ? request.Headers.UserAgent.ToString() : null;
        IsUnrecorded = http.GetEndpoint()?.Metadata.GetMetadata<Unrecorded>() is not null;
        SendQueue = new(link, services.Limits.MaxUnsentBytesPerPage, DropUnread);
        Own = new(services.Limits);
        Credentials = new(new(user ?? new(new ClaimsIdentity()), services.Identities.AttributesOf(http)));
    }

    public string SiteId { get; }

    public string? Origin { get; }

    public IPAddress? Address { get; }

    /// <summary>The visitor has switched Global Privacy Control on.</summary>
    public bool SendsGpc { get; }

    /// <summary>Its user agent; null for a client that is no browser.</summary>
    public string? BrowserAgent { get; }

    public bool IsUnrecorded { get; }

    public Credentials Credentials { get; }

    public HubMetrics Metrics { get; }

    public SendQueue SendQueue { get; }

    public OwnBoundaries Own { get; }

    /// <summary>Null until its first message says which page it is.</summary>
    public LivePage? Page { get; set; }

    /// <summary>It sent <c>Join</c>, so it wants the site's configuration, and its page may come back.</summary>
    public bool HasJoined { get; set; }

    public bool HasReported { get; set; }

    /// <summary>It has sent a numbered step. From then on, only steps cause its crossings.</summary>
    public bool SendsSteps { get; set; }

    /// <summary>The hub has evaluated one of its steps, so the tracker is no longer behind the page's own check.</summary>
    public bool IsCaughtUp { get; set; }

    /// <summary>The configuration that it was last sent.</summary>
    public PageConfiguration? Configuration { get; private set; }

    public bool IsAllowedOn(Site site) => site.Origins.Allows(Origin, _host);

    public void Abort() => _link.Abort();

    /// <summary>The script writes it to the console.</summary>
    public void Warn(string text) => SendQueue.Send("warn", [text], SendQueue.OverheadBytes);

    /// <summary>Closes it, once it has been told why.</summary>
    public void Dismiss(string reason)
    {
        Metrics.Refused("user");
        Warn(reason);
        SendQueue.Flushed.ContinueWith(_ => Abort(), TaskScheduler.Default);
    }

    public void Configure(PageConfiguration configuration)
    {
        if (configuration != Configuration)
        {
            object[] arguments = !_takesShortForms ? [configuration.LongForm]
                : Configuration is null ? [configuration.Since(null), Page!.Id]
                : [configuration.Since(Configuration)];
            SendQueue.Send("configure", arguments, SendQueue.OverheadBytes);
        }

        Configuration = configuration;
    }

    public void SendCrossings(Crossing[] crossings)
    {
        var snapshot = JsonSize.Of(crossings[0].Snapshot);
        for (var (start, end, bytes) = (0, 1, 0); end <= crossings.Length; end++)
        {
            bytes += snapshot + crossings[end - 1].DataBytes;
            if (bytes < CrossMessageBytes && end < crossings.Length)
                continue;
            var part = end - start == crossings.Length ? crossings : crossings[start..end];
            object json = _takesShortForms ? ShortFormOf(part) : part;
            SendQueue.Send("cross", [json], SendQueue.OverheadBytes * part.Length);
            _budget.AddCrossings(bytes);
            (start, bytes) = (end, 0);
        }
    }

    // The number of the step, and then the ids. The script has the rest from its own check of that step.
    private static object[] ShortFormOf(Crossing[] crossings) => [crossings[0].Sequence, .. crossings.Select(crossing => crossing.Id)];

    // With long polling the hub sees a GET, and a browser sends no Origin with a GET to the page's own origin.
    private static bool IsFromBrowser(IHeaderDictionary headers) =>
        headers.Origin.Count > 0 || headers.ContainsKey("Sec-Fetch-Site") || headers.Referer.Count > 0;

    private void DropUnread()
    {
        Metrics.Refused("unread");
        Abort();
    }
}
