using System.Buffers;
using System.Net.WebSockets;
using Microsoft.Extensions.Hosting;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>Keeps the <see cref="DirectConnection"/>s: it counts them, gives them a heartbeat, and ends them at a shutdown.</summary>
internal sealed partial class DirectTransport : IDisposable
{
    private readonly Lock _lock = new();
    private readonly HashSet<DirectConnection> _open = [];
    private readonly ConnectionCounter _counter;
    private readonly HubMetrics _metrics;
    private readonly ViewportHubLimits _limits;
    private readonly ILogger _logger;
    private readonly CancellationToken _stopping;

    // In real time, as Kestrel's heartbeat is, whatever clock the app has registered.
    private readonly PeriodicTimer _heartbeat = new(TimeSpan.FromSeconds(1));

    public DirectTransport(
        PageRegistry pages, ConnectionCounter counter, IOptions<ViewportHubOptions> options, HubMetrics metrics, TimeProvider time,
        IHostApplicationLifetime lifetime, HubLogger<DirectConnection> logger)
    {
        (Pages, _counter, _metrics, _limits, Time, _logger) = (pages, counter, metrics, options.Value.Limits, time, logger);
        Protocol = new(_limits.MaxMessageDepth, metrics);
        Dispatcher = new(Protocol, logger);
        _stopping = lifetime.ApplicationStopping;
        _stopping.Register(() => ForEach(connection => connection.End(DirectConnection.Farewell)));
        using (ExecutionContext.SuppressFlow())
            _ = Task.Run(BeatAsync);
    }

    public PageRegistry Pages { get; }

    public PageProtocol Protocol { get; }

    public DirectDispatcher Dispatcher { get; }

    public TimeProvider Time { get; }

    public int MaxMessageBytes => _limits.MaxMessageBytes;

    public ConnectionBudget NewBudget() => new(_limits.MaxMessagesPerSecond, _metrics, Time);

    /// <summary>For a request that has passed the <see cref="PageGate"/>. Null if the hub has filled up since.</summary>
    public DirectConnection? Open(HttpContext http, WebSocket socket, Carrier carrier)
    {
        var connection = new DirectConnection(this, http, socket, carrier);
        if (!_counter.TryEnter(connection.Page.Address))
        {
            // A plain close lets the page try again, and then the gate gives the reason.
            socket.Dispose();
            return null;
        }

        lock (_lock)
            _open.Add(connection);
        if (_stopping.IsCancellationRequested)
            connection.End(DirectConnection.Farewell);
        return connection;
    }

    public void Leave(DirectConnection connection)
    {
        Pages.Close(connection.Page);
        _counter.Leave(connection.Page.Address);
    }

    public void Forget(DirectConnection connection)
    {
        lock (_lock)
            _open.Remove(connection);
    }

    public void EachSecond() => ForEach(connection => connection.EachSecond());

    public void Dispose() => _heartbeat.Dispose();

    [LoggerMessage(LogLevel.Error, "A page's connection failed")]
    public partial void LogFailed(Exception exception);

    private async Task BeatAsync()
    {
        while (await _heartbeat.WaitForNextTickAsync())
            EachSecond();
    }

    private void ForEach(Action<DirectConnection> act)
    {
        DirectConnection[] connections;
        int count;
        lock (_lock)
        {
            // A new array each second would be a large object, and those bring on full collections.
            connections = ArrayPool<DirectConnection>.Shared.Rent(count = _open.Count);
            _open.CopyTo(connections);
        }

        foreach (var connection in connections.AsSpan(0, count))
        {
            try
            {
                act(connection);
            }
            catch (Exception exception)
            {
                LogFailed(exception);
            }
        }

        ArrayPool<DirectConnection>.Shared.Return(connections, clearArray: true);
    }
}
