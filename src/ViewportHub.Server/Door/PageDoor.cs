using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Transport;
using ViewportHub.Server.Hosting;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Server.Door;

/// <summary>
/// Takes a page's WebSocket before Kestrel does, whose state for a connection costs more CPU and memory than the page itself. It only
/// peeks until it is sure to admit, and leaves all else untouched, so every refusal and every error is still Kestrel's and the gate's.
/// </summary>
internal sealed partial class PageDoor
{
    private const int MaxRequestBytes = 8192;

    private static readonly byte[] HubPath = Encoding.ASCII.GetBytes(PageHub.Path);

    private readonly DirectTransport _transport;
    private readonly RequestDelegate _judge;
    private readonly ILogger _logger;

    public PageDoor(
        IServiceProvider services, IEnumerable<IStartupFilter> filters, PageGate gate, DirectTransport transport,
        HubLogger<PageDoor> logger)
    {
        (_transport, _logger) = (transport, logger);

        // The filters are what comes before routing in Kestrel too: allowed hosts, trusted proxies and the path's prefix.
        Action<IApplicationBuilder> admit = app => app.Run(http =>
        {
            if (http.Request.Path == PageHub.Path && !PageGate.HasNegotiated(http.Request) && gate.WouldAdmit(http.Request))
                http.Response.StatusCode = StatusCodes.Status101SwitchingProtocols;
            return Task.CompletedTask;
        });
        var pipeline = new ApplicationBuilder(services);
        filters.Reverse().Aggregate(admit, (next, filter) => filter.Configure(next))(pipeline);
        _judge = pipeline.Build();
    }

    /// <summary>It never waits. After false, nothing has been read from the socket.</summary>
    public bool TryTake(Socket socket)
    {
        var isTaken = false;
        try
        {
            Span<byte> bytes = stackalloc byte[Math.Min(socket.Available, MaxRequestBytes)];
            if (!bytes.IsEmpty)
                bytes = bytes[..socket.Receive(bytes, SocketFlags.Peek)];
            if (bytes.IndexOf(HubPath) < 0 || UpgradeRequest.Read(bytes, socket) is not { } request || !Admits(request.Http))
                return false;

            isTaken = true;
            socket.Receive(bytes[..request.Length]);
            socket.Send(request.Answer());
            Serve(request.Http, socket);
        }
        catch (Exception exception)
        {
            // Thrown on, it would stop the server from accepting anything. A request that is still whole gets Kestrel's answer.
            LogFailed(isTaken && exception is not (SocketException or IOException) ? LogLevel.Error : LogLevel.Debug, exception);
            if (isTaken)
                socket.Dispose();
        }

        return isTaken;
    }

    private bool Admits(HttpContext http) =>
        http.Request.Path.Value!.EndsWith(PageHub.Path, StringComparison.Ordinal)
        && _judge(http).IsCompletedSuccessfully
        && http.Response.StatusCode == StatusCodes.Status101SwitchingProtocols;

    private void Serve(HttpContext http, Socket socket)
    {
        InlineSockets.CompleteInline(socket);
        var carrier = new SocketCarrier(socket, _transport.NewBudget());
        var stream = new MeteredStream(new NetworkStream(socket, ownsSocket: true), carrier.Budget);
        var webSocket = WebSocket.CreateFromStream(stream, isServer: true, subProtocol: null, keepAliveInterval: TimeSpan.Zero);
        _ = _transport.Open(http, webSocket, carrier)?.RunAsync();
    }

    [LoggerMessage("A new connection failed")]
    private partial void LogFailed(LogLevel level, Exception exception);
}
