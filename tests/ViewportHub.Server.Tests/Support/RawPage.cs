using System.Net.WebSockets;
using System.Text;
using System.Text.Json;

namespace ViewportHub.Tests;

/// <summary>
/// A page on a bare WebSocket: it can send any bytes, and reads only when told to. In text, <c>'</c> stands for <c>"</c>.
/// </summary>
internal sealed class RawPage(WebSocket socket) : IDisposable
{
    private const char Separator = '\x1e';

    private readonly Queue<string> _received = [];
    private string _rest = "";

    public static async Task<RawPage> ConnectAsync(Uri hub, bool negotiates = false, int version = 1) =>
        await GreetAsync(await OpenAsync(hub, negotiates, version));

    /// <summary>A socket that has yet to send its handshake.</summary>
    public static async Task<ClientWebSocket> OpenAsync(Uri hub, bool negotiates = false, int version = 1)
    {
        var socket = new ClientWebSocket();
        var query = $"?v={version}" + (negotiates ? $"&id={await NegotiateAsync(hub)}" : "");
        await socket.ConnectAsync(new($"ws://{hub.Authority}/hubs/viewport{query}"), CancellationToken.None);
        return socket;
    }

    public static async Task<RawPage> GreetAsync(WebSocket socket)
    {
        var page = new RawPage(socket);
        await page.SendAsync("{'protocol':'json','version':1}");
        Assert.Equal("{}", (await page.ReadAsync()).ToString());
        return page;
    }

    public static string Call(string method, string argument) => $"{{'type':1,'target':'{method}','arguments':[{argument}]}}";

    public Task SendAsync(params IEnumerable<string> messages) =>
        SendBytesAsync(Encoding.UTF8.GetBytes(string.Concat(messages.Select(message => message.Replace('\'', '"') + Separator))));

    public Task SendBytesAsync(byte[] bytes, bool endOfMessage = true) =>
        socket.SendAsync(bytes, WebSocketMessageType.Binary, endOfMessage, CancellationToken.None).WaitAsync(Wait.Patience);

    /// <summary>
    /// Gives what the hub sent before it completed a call that follows all the others; null if it closed the connection instead.
    /// </summary>
    public async Task<List<JsonElement>?> SettleAsync()
    {
        List<JsonElement> messages = [];
        try
        {
            await SendAsync("{'type':1,'invocationId':'settled','target':'Unregister','arguments':['none']}");
            while (await ReadAsync() is { } message)
            {
                if (message.TryGetProperty("invocationId", out var id) && id.ValueEquals("settled"))
                    return messages;
                messages.Add(message);
            }
        }
        catch (WebSocketException)
        {
            // The hub closed it without waiting for this end.
        }

        return null;
    }

    /// <summary>All that the hub sends until it closes the connection, apart from its keep-alives.</summary>
    public async Task<List<string>> ReadToEndAsync()
    {
        List<string> messages = [];
        while (await ReadAsync() is { } message)
            messages.Add(message.GetRawText());
        messages.RemoveAll(message => message == "{\"type\":6}");
        return messages;
    }

    public void Dispose() => socket.Dispose();

    private static async Task<string?> NegotiateAsync(Uri hub)
    {
        using var http = new HttpClient();
        using var answer = await http.PostAsync(new Uri(hub, "/hubs/viewport/negotiate?negotiateVersion=1"), null);
        return JsonElement.Parse(await answer.Content.ReadAsStringAsync()).GetProperty("connectionToken").GetString();
    }

    public async Task<JsonElement?> ReadAsync()
    {
        var buffer = new byte[64 * 1024];
        while (_received.Count == 0)
        {
            var frame = await socket.ReceiveAsync(buffer, CancellationToken.None).WaitAsync(Wait.Patience);
            if (frame.MessageType == WebSocketMessageType.Close)
                return null;
            var parts = (_rest + Encoding.UTF8.GetString(buffer, 0, frame.Count)).Split(Separator);
            Array.ForEach(parts[..^1], _received.Enqueue);
            _rest = parts[^1];
        }

        return JsonElement.Parse(_received.Dequeue());
    }
}
