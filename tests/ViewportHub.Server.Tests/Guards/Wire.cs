using System.Net;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

/// <summary>Speaks just one version of HTTP, also for WebSockets. It keeps no cookie and follows no redirect.</summary>
internal sealed class Wire : IDisposable
{
    private readonly HttpClient _http;
    private readonly Version _version;

    public Wire(Uri app, bool isHttp2 = false)
    {
        _version = isHttp2 ? HttpVersion.Version20 : HttpVersion.Version11;
        _http = new(new OneVersion(_version)) { BaseAddress = app };
        Api = new(_http);
    }

    public ApiClient Api { get; }

    /// <summary>Without TLS, Kestrel speaks HTTP/2 only where it speaks nothing else.</summary>
    public static void ServeHttp2(IServiceCollection services) => services.Configure<KestrelServerOptions>(kestrel =>
        kestrel.ConfigureEndpointDefaults(listener => listener.Protocols = HttpProtocols.Http2));

    /// <summary>If it is refused, the socket is closed and has the status.</summary>
    public async Task<ClientWebSocket> OpenAsync(string path, params (string Name, string Value)[] headers)
    {
        var socket = new ClientWebSocket();
        (socket.Options.HttpVersion, socket.Options.HttpVersionPolicy) = (_version, HttpVersionPolicy.RequestVersionExact);
        socket.Options.CollectHttpResponseDetails = true;
        foreach (var (name, value) in headers.Where(header => header != ApiClient.NoKey))
            socket.Options.SetRequestHeader(name, value);
        try
        {
            await socket.ConnectAsync(new($"ws://{_http.BaseAddress!.Authority}{path}"), _http, default).WaitAsync(Wait.Patience);
        }
        catch (WebSocketException) when (socket.HttpStatusCode != 0)
        {
            // The caller reads the status.
        }

        return socket;
    }

    public async Task<RawPage> ConnectAsync(params (string, string)[] headers) =>
        await RawPage.GreetAsync(await OpenAsync("/hubs/viewport", headers));

    public void Dispose() => _http.Dispose();

    private sealed class OneVersion(Version version)
        : DelegatingHandler(new SocketsHttpHandler { UseCookies = false, AllowAutoRedirect = false })
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            (request.Version, request.VersionPolicy) = (version, HttpVersionPolicy.RequestVersionExact);
            return base.SendAsync(request, cancellationToken);
        }
    }
}
