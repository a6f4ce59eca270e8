using System.Collections.Concurrent;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Core.Json;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.AspNetCore.Pages;

/// <summary>Knows which page each connection belongs to, and passes a site's edits on to its pages.</summary>
internal sealed class PageRegistry : IDisposable
{
    private const int IdBytes = 12;

    private readonly Lock _lock = new();
    private readonly ConcurrentDictionary<string, LivePage> _connected = [];
    private readonly DepartedPages _departed;
    private readonly PageServices _services;

    public PageRegistry(
        SiteCatalog sites, HandlerDispatcher handlers, EventFeed events, Identities identities, Revocations revocations,
        IOptions<ViewportHubOptions> options, HubMetrics metrics, TimeProvider time,
        DataSerializer serializer, RecentProblems problems, IPageObserverFactory? observers = null)
    {
        _services = new(
            sites, handlers, events, new(handlers.Registry), identities, options.Value.Limits, metrics, time, serializer, problems,
            observers);
        _departed = new(time);
        sites.Published += Refresh;
        revocations.Grown += CheckTokens;
        metrics.ObservePages(CountBySite);
        metrics.ObserveEvents(() => events.Queued);
    }

    public IEnumerable<LivePage> Present => _connected.Select(entry => entry.Value).Where(page => page.IsPresent);

    /// <summary>The pages of an app's tests, by id. They have no connection, but are listed and get messages.</summary>
    public ConcurrentDictionary<string, ConnectedPage> Fakes { get; } = [];

    public IEnumerable<ConnectedPage> Reachable => Present.Concat<ConnectedPage>(Fakes.Values);

    /// <summary>Those that are connected, with a snapshot or not yet, and those that may soon come back.</summary>
    public IEnumerable<LivePage> Known
    {
        get
        {
            lock (_lock)
                return [.. _connected.Select(entry => entry.Value), .. _departed.All];
        }
    }

    public ConnectedPage? FindReachable(string id) => Find(id) ?? Fakes.GetValueOrDefault(id);

    public LivePage? Find(string id) => _connected.GetValueOrDefault(id) is { IsPresent: true } page ? page : null;

    public PageConnection Open(HttpContext http, ClaimsPrincipal? user, IPageLink link, ConnectionBudget budget) =>
        new(http, user, link, budget, _services);

    /// <summary>A client that does not join is a new page with each connection.</summary>
    public LivePage PageOf(PageConnection connection) => connection.Page ?? Attach(connection, RandomNumberGenerator.GetBytes(IdBytes));

    /// <summary>The id is a hash of the key: the same on every node and after a restart, and of no use for posing as that page.</summary>
    public void Join(PageConnection connection, string key)
    {
        connection.HasJoined = true;
        Attach(connection, SHA256.HashData(Encoding.UTF8.GetBytes($"{connection.SiteId}/{key}")).AsSpan(0, IdBytes));
    }

    /// <summary>Gives or replaces a connection's token or, with none, ends it. It can come before <c>Join</c>.</summary>
    public async Task IdentifyAsync(PageConnection connection, string? text)
    {
        var (token, refusal) = string.IsNullOrEmpty(text) || _services.Sites.Find(connection.SiteId) is not { } site
            ? default
            : await _services.Identities.ReadAsync(text, site);
        if (refusal is not null)
            connection.Warn(refusal);
        if (connection.Page is { } page)
            page.Identify(connection, token);
        else
            connection.Credentials.Present(token);
    }

    public void Close(PageConnection connection)
    {
        lock (_lock)
        {
            if (connection.Page is not { } page || !page.Detach(connection) || !_connected.TryRemove(KeyValuePair.Create(page.Id, page)))
                return;
            if (connection.HasJoined && page.Footprint() is { } bytes)
                _departed.Add(page, bytes);
        }
    }

    public void Dispose() => _departed.Dispose();

    private LivePage Attach(PageConnection connection, ReadOnlySpan<byte> idBytes)
    {
        var id = Convert.ToHexStringLower(idBytes);
        LivePage page;
        lock (_lock)
        {
            page = _connected[id] = _connected.GetValueOrDefault(id) ?? _departed.Take(id) ?? new(id, connection.SiteId, _services);
            page.Attach(connection);
        }

        // Only now that it is listed: an edit from here on reaches it too, and an earlier one is read here.
        page.Refresh();
        return page;
    }

    private IEnumerable<(string Site, int Pages)> CountBySite()
    {
        var counts = Present.CountBy(page => page.Site).ToDictionary();
        return _services.Sites.All.Select(site => (site.Id, counts.GetValueOrDefault(site.Id)));
    }

    private void CheckTokens()
    {
        foreach (var (_, page) in _connected)
        {
            if (page.LastToken is not null)
                page.CheckToken();
        }
    }

    private void Refresh(string site)
    {
        foreach (var (_, page) in _connected)
        {
            if (page.Site == site)
                page.Refresh();
        }
    }
}
