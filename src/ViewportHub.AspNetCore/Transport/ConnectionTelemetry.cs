using System.Diagnostics.Metrics;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Hosting;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>Makes a <see cref="DirectConnection"/> look like any of SignalR's in the app's traces, metrics and log.</summary>
internal sealed class ConnectionTelemetry
{
    private static readonly KeyValuePair<string, object?> Transport = new("signalr.transport", "web_sockets");

    private static readonly Func<ILogger, string, IDisposable?> Scope =
        LoggerMessage.DefineScope<string>("TransportConnectionId:{TransportConnectionId}");

    private readonly IHostApplicationLifetime _lifetime;
    private readonly TimeProvider _time;
    private readonly ILogger _logger;
    private UpDownCounter<long>? _active;
    private Histogram<double>? _duration;

    /// <summary>SignalR makes its instruments when a hub is mapped, so this must come after that.</summary>
    public ConnectionTelemetry(
        IMeterFactory meters, IHostApplicationLifetime lifetime, TimeProvider time, HubLogger<DirectConnection> logger)
    {
        _lifetime = lifetime;
        _time = time;
        _logger = logger;

        // Its own instruments, since an exporter would take a second one of the same name for a conflict.
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Scope == meters && instrument.Name == "signalr.server.active_connections")
                _active = instrument as UpDownCounter<long>;
            if (instrument.Meter.Scope == meters && instrument.Name == "signalr.server.connection.duration")
                _duration = instrument as Histogram<double>;
        };
        listener.Start();
    }

    public async Task ObserveAsync(HttpContext http, RequestDelegate serve)
    {
        // By this tag, monitoring keeps a socket's lifetime out of the app's response times.
        http.Features.Get<IHttpActivityFeature>()?.Activity.AddTag("http.long_running", "true");
        using var scope = Scope(_logger, http.Connection.Id);

        // A listener that comes later must not see the end of a connection whose start it missed.
        var active = _active is { Enabled: true } ? _active : null;
        var start = _time.GetTimestamp();
        active?.Add(1, Transport);
        try
        {
            await serve(http);
        }
        finally
        {
            var status = _lifetime.ApplicationStopping.IsCancellationRequested ? "app_shutdown" : "normal_closure";
            active?.Add(-1, Transport);
            _duration?.Record(_time.GetElapsedTime(start).TotalSeconds, Transport, new("signalr.connection.status", status));
        }
    }
}
