using System.Net;
using System.Net.Sockets;
using System.Net.WebSockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using ViewportHub.Server.Door;

namespace ViewportHub.Tests;

/// <summary>Kestrel's answer to the same request is the truth. Only Kestrel sends a <c>Date</c>, which shows who has answered.</summary>
public sealed class DoorTests
{
    // The key is the example of RFC 6455, which gives the proof too.
    private const string Proof = "Sec-WebSocket-Accept: s3pPLMBiTxaQ9kYGzzhZRbK+xOo=";

    private const string Request =
        "GET /hubs/viewport?v=2&site= HTTP/1.1\r\nHost: hub.example\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n"
        + "Origin: https://shop.example\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n\r\n";

    [Theory]
    [InlineData("v=2", "v=2", true)]
    [InlineData("Connection: Upgrade", "connection: keep-alive, upgrade", true)]
    [InlineData("https://shop.example", "http://hub.example", true)]
    [InlineData("Origin: https://shop.example", "Cookie: a=b", true)]
    [InlineData("Version: 13", "Version: 13\r\nSec-WebSocket-Extensions: permessage-deflate", true)]
    [InlineData("site=", "site=%64efault", true)]
    [InlineData("site=", "site=unknown", false)]
    [InlineData("site=", "id=unknown", false)]
    [InlineData("shop.example", "other.example", false)]
    [InlineData("shop.example", "shop.example\r\nOrigin: https://other.example", false)]
    [InlineData("Host: hub.example", "Host: other.example", false)]
    [InlineData("Host: hub.example", "Host: hub.example\r\nHost: hub.example", false)]
    [InlineData("Host: hub.example\r\n", "", false)]
    [InlineData("Host: hub.example", "Host: hub.example:8080", true)]
    [InlineData("Host: hub.example", "Host: hub.example:x", false)]
    [InlineData("Host: hub.example", "Host: a b.hub.example", false)]
    [InlineData("Host: hub.example", "Host: [::1]:80", true)]
    [InlineData("Host: ", "Host : ", false)]
    [InlineData("Host: ", "User-Agent: é\r\nHost: ", false)]
    [InlineData("Host: ", "Content-Length: 1\r\nHost: ", false)]
    [InlineData("Host: ", "Transfer-Encoding: chunked\r\nHost: ", false)]
    [InlineData("GET", "POST", false)]
    [InlineData("HTTP/1.1", "HTTP/1.0", false)]
    [InlineData("HTTP/1.1", "HTTP/7", false)]
    [InlineData("/hubs/viewport", "/other/hubs/viewport", false)]
    [InlineData("/hubs/viewport", "/other/../hubs/viewport", false)]
    [InlineData("/hubs/viewport", "/hubs/viewport/negotiate", false)]
    [InlineData("Version: 13", "Version: 8", false)]
    [InlineData("ZQ==", "ZQAA", false)]
    [InlineData("Upgrade: websocket", "Upgrade: h2c", false)]
    [InlineData("Connection: Upgrade", "Connection: close", false)]
    public async Task It_takes_only_what_Kestrel_would_admit_and_changes_no_answer(string part, string instead, bool takes)
    {
        async Task<(string Status, string Reasons, bool IsFromDoor)> OutcomeAsync(bool hasDoor)
        {
            await using var app = await StartAsync(hasDoor);
            using var refusals = app.Collect<long>("refusals");
            using var client = Connect(app.Http.BaseAddress!);
            var answer = await AskAsync(client, Request.Replace(part, instead, StringComparison.Ordinal));
            Assert.Equal(answer[0].Contains("101"), answer.Contains(Proof));
            Assert.DoesNotContain(app.Log, entry => entry.Level >= LogLevel.Error);
            return (answer[0], string.Join(' ', refusals.Reasons()), IsFromDoor(answer));
        }

        Assert.Equal(await OutcomeAsync(false) with { IsFromDoor = takes && OperatingSystem.IsLinux() }, await OutcomeAsync(true));
    }

    [Fact]
    public async Task A_trusted_proxys_clients_are_limited_each_by_its_own_address()
    {
        await using var app = await StartAsync(true, "TrustedProxies=127.0.0.1", "Limits:MaxConnectionsPerAddress=1");
        var hub = app.Http.BaseAddress!;
        using TcpClient first = Connect(hub), second = Connect(hub), third = Connect(hub);
        static string From(string address) => Request.Replace("Host:", $"X-Forwarded-For: {address}\r\nHost:", StringComparison.Ordinal);

        Assert.Contains(Proof, await AskAsync(first, From("192.0.2.1")));
        Assert.Contains(Proof, await AskAsync(second, From("192.0.2.2")));
        await Wait.UntilAsync(() => app.Observe("connections") == 2);
        Assert.Contains("429", (await AskAsync(third, From("192.0.2.1")))[0]);
    }

    [Fact]
    public async Task A_client_that_is_silent_or_slow_holds_nobody_up_and_is_served_when_it_has_finished()
    {
        await using var app = await StartAsync(true);
        var hub = app.Http.BaseAddress!;
        using TcpClient silent = Connect(hub), slow = Connect(hub);
        await slow.GetStream().WriteAsync(Encoding.ASCII.GetBytes(Request[..^2]));

        using var other = Connect(hub);
        Assert.Contains(Proof, await AskAsync(other, Request));

        Assert.Contains(Proof, await AskAsync(slow, "\r\n"));
        Assert.Contains(Proof, await AskAsync(silent, Request));
    }

    [Fact]
    public async Task A_frame_that_comes_with_the_request_is_not_lost()
    {
        await using var app = await StartAsync(true);
        using var client = Connect(app.Http.BaseAddress!);
        var handshake = "{\"protocol\":\"json\",\"version\":1}\x1e"u8.ToArray();

        await AskAsync(client, Request, [0x81, (byte)(0x80 | handshake.Length), 0, 0, 0, 0, .. handshake]);

        using var page = new RawPage(WebSocket.CreateFromStream(client.GetStream(), new()));
        Assert.Equal("{}", (await page.ReadAsync()).ToString());
    }

    [Fact]
    public async Task A_rush_of_pages_is_served_and_leaves_nothing_behind()
    {
        await using var app = await StartAsync(true, "Limits:MaxConnectionsPerAddress=0");
        using var wire = new Wire(app.Http.BaseAddress!);

        var pages = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => wire.ConnectAsync()));
        Assert.Equal(200, app.Observe("connections"));
        Array.ForEach(pages, page => page.Dispose());

        await Wait.UntilAsync(() => app.Observe("connections") == 0);
    }

    [Fact]
    public async Task Other_requests_stay_on_the_thread_pool()
    {
        await using var app = await TestApp.StartAsync(
            hub => hub.WithDoor().Services.Configure<SocketTransportOptions>(sockets => sockets.UnsafePreferInlineScheduling = true),
            map: web => web.MapGet("/on-the-pool", () => Thread.CurrentThread.IsThreadPoolThread));

        for (var request = 0; request < 10; request++)
            Assert.Equal("true", await app.Http.GetStringAsync("/on-the-pool"));
    }

    [Theory]
    [InlineData("urls", "http://*:80", true)]
    [InlineData("urls", "http://*:80;https://*:443", false)]
    [InlineData("https_ports", "443", false)]
    [InlineData("preferHostingUrls", "true", false)]
    [InlineData("Kestrel:Endpoints:Own:Url", "HTTPS://*:443", false)]
    public void A_server_with_TLS_has_no_door(string setting, string value, bool hasDoor)
    {
        var configuration = new ConfigurationManager { [setting] = value };

        var canBind = new DoorListenerFactory(null!, configuration, null!, null!).CanBind(new IPEndPoint(IPAddress.Loopback, 0));

        Assert.Equal(hasDoor && OperatingSystem.IsLinux(), canBind);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_server_has_it_under_its_prefix_unless_told_not_to_and_stores_open_views_when_it_stops(bool inlineSockets)
    {
        using var folder = new TemporaryFolder();
        string[] settings =
        [
            $"--ViewportHub:AdminKey={ApiClient.Key}", "--ViewportHub:PathBase=/viewport", $"--ViewportHub:InlineSockets={inlineSockets}",
            "--ViewportHub:AllowedOrigins=https://shop.example",
        ];
        using (var server = new ServerProcess(folder, settings))
        {
            await server.StartedAsync();
            using var client = Connect(server.Address);
            var answer = await AskAsync(client, Request.Replace("/hubs", "/viewport/hubs", StringComparison.Ordinal)
                .Replace("Origin", "X-Not-A-Browser", StringComparison.Ordinal));
            Assert.Equal(inlineSockets && OperatingSystem.IsLinux(), IsFromDoor(answer));
            using var page = await RawPage.GreetAsync(WebSocket.CreateFromStream(client.GetStream(), new()));
            await page.SendAsync(RawPage.Call("Report", "{'width':800,'height':600}"));
            await page.SettleAsync();

            await server.SignalAsync("TERM");

            Assert.Equal(["{\"type\":7,\"allowReconnect\":true}"], await page.ReadToEndAsync());
            client.Dispose();
            await server.SuccessAsync();
        }

        using var again = new ServerProcess(folder, settings);
        var summary = await (await again.StartedAsync()).GetAsync("/api/reports/summary");
        Assert.Contains("\"views\":1,", summary.Text);
    }

    private static Task<TestApp> StartAsync(bool hasDoor, params string[] settings) => TestApp.StartAsync(
        hub => hub.WithDoor(hasDoor).Services
            .Configure<HostFilteringOptions>(hosts => hosts.AllowedHosts = ["hub.example", "*.hub.example", "127.0.0.1", "[::1]"]),
        ["AllowedOrigins=https://shop.example", .. settings]);

    private static TcpClient Connect(Uri hub) => new(hub.Host, hub.Port);

    private static bool IsFromDoor(string[] answer) => !answer.Any(line => line.StartsWith("Date:", StringComparison.Ordinal));

    /// <summary>The answer's status line and headers. It reads no further.</summary>
    private static async Task<string[]> AskAsync(TcpClient client, string request, byte[]? after = null)
    {
        await client.GetStream().WriteAsync((byte[])[.. Encoding.UTF8.GetBytes(request), .. after ?? []]);
        var (answer, next) = ("", new byte[1]);
        while (!answer.EndsWith("\r\n\r\n", StringComparison.Ordinal))
        {
            await client.GetStream().ReadExactlyAsync(next).AsTask().WaitAsync(Wait.Patience);
            answer += (char)next[0];
        }

        return answer.Split("\r\n");
    }
}
