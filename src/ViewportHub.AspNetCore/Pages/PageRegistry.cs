using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.SignalR;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Sites;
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
        SiteCatalog sites, HandlerDispatcher handlers, EventFeed events,
        IOptions<ViewportHubOptions> options, HubMetrics metrics, TimeProvider time,
        DataSerializer serializer, IPageObserverFactory? observers = null)
    {
        _services = new(sites, handlers, events, new(handlers.Registry), options.Value.Limits, metrics, time, serializer, observers);
        _departed = new(time);
        sites.Published += Refresh;
        metrics.ObservePages(CountBySite);
        metrics.ObserveEvents(() => events.Queued);
    }

    public IEnumerable<LivePage> Present => _connected.Select(entry => entry.Value).Where(page => page.IsPresent);

    /// <summary>The pages of an app's tests, by id. They have no connection, but are listed and get messages.</summary>
    public ConcurrentDictionary<string, ConnectedPage> Fakes { get; } = [];

    public IEnumerable<ConnectedPage> Reachable => Present.Concat<ConnectedPage>(Fakes.Values);

    public ConnectedPage? FindReachable(string id) => Find(id) ?? Fakes.GetValueOrDefault(id);

    public LivePage? Find(string id) => _connected.GetValueOrDefault(id) is { IsPresent: true } page ? page : null;

    public PageConnection Open(HubCallerContext context, IClientProxy client) =>
        new(context, client, _services.Limits, _services.Metrics);

    /// <summary>A client that does not join is a new page with each connection.</summary>
    public LivePage PageOf(PageConnection connection) => connection.Page ?? Attach(connection, RandomNumberGenerator.GetBytes(IdBytes));

    /// <summary>The id is a hash of the key: the same on every node and after a restart, and of no use for posing as that page.</summary>
    public void Join(PageConnection connection, string key)
    {
        connection.HasJoined = true;
        Attach(connection, SHA256.HashData(Encoding.UTF8.GetBytes($"{connection.SiteId}/{key}")).AsSpan(0, IdBytes));
    }

    public void Close(PageConnection connection)
    {
        lock (_lock)
        {
            if (connection.Page is not { } page || !page.Detach(connection))
                return;
            _connected.TryRemove(page.Id, out _);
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

    private void Refresh(string site)
    {
        foreach (var (_, page) in _connected)
        {
            if (page.Site == site)
                page.Refresh();
        }
    }
}
