using System.Collections.Concurrent;
using System.Net.WebSockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Azure.SignalR.Protocol;
using Microsoft.Extensions.Logging;

namespace ViewportHub.Tests;

/// <summary>Stands for Azure SignalR Service on loopback. It takes the SDK's connections, and notes which hubs they offer.</summary>
public sealed class AzureSignalRMock : IAsyncLifetime
{
    private WebApplication _service = null!;

    public ConcurrentBag<string> Hubs { get; } = [];

    public Uri Address => new(_service.Urls.Single());

    public string ConnectionString => $"Endpoint=http://127.0.0.1;Port={Address.Port};AccessKey={new string('k', 44)};Version=1.0";

    public Task InitializeAsync()
    {
        var builder = WebApplication.CreateSlimBuilder(["--hostBuilder:reloadConfigOnChange=false"]);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Logging.ClearProviders();
        _service = builder.Build();
        _service.UseWebSockets().Run(async http =>
        {
            using var socket = await http.WebSockets.AcceptWebSocketAsync();
            var (protocol, buffer) = (new ServiceProtocol(), new byte[4096]);
            await socket.ReceiveAsync(buffer, http.RequestAborted);
            await SendAsync(new HandshakeResponseMessage());
            Hubs.Add(http.Request.Query["hub"]!);
            while (await socket.ReceiveAsync(buffer, http.RequestAborted) is { MessageType: not WebSocketMessageType.Close })
                await SendAsync(PingMessage.Instance);
            await socket.CloseOutputAsync(WebSocketCloseStatus.NormalClosure, null, http.RequestAborted);

            Task SendAsync(ServiceMessage message) =>
                socket.SendAsync(protocol.GetMessageBytes(message).ToArray(), WebSocketMessageType.Binary, true, http.RequestAborted);
        });
        return _service.StartAsync();
    }

    public async Task DisposeAsync() => await _service.DisposeAsync();
}
