using System.Net;
using System.Net.Sockets;
using ViewportHub.Server.Hosting;

namespace ViewportHub.Server.Commands;

/// <summary>Asks the server that has the same settings whether it lives. The image has no curl, which could not know the address.</summary>
internal static class HealthCommand
{
    public const string Name = "health";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(4);

    public static async Task<int> RunAsync(WebApplicationBuilder builder)
    {
        var address = BindingAddress.Parse(ListenAddresses.Of(builder.Configuration)[0]);
        var endpoint = EndpointOf(address);
        using var http = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            ConnectCallback = (_, cancellationToken) => ConnectAsync(endpoint, cancellationToken),
#pragma warning disable CA5359 // The certificate is for the server's public name, and nothing secret is sent.
            SslOptions = { RemoteCertificateValidationCallback = (_, _, _, _) => true },
#pragma warning restore CA5359
        });
        http.Timeout = Patience;

        try
        {
            Console.WriteLine(await http.GetStringAsync($"{address.Scheme}://{AllowedHost(builder.Configuration)}/healthz"));
            return 0;
        }
        catch (Exception exception) when (exception is HttpRequestException or OperationCanceledException)
        {
            await Console.Error.WriteLineAsync($"No healthy server is at {address}: {exception.GetBaseException().Message}");
            return 1;
        }
    }

    // Kestrel takes any host that is not an IP address for loopback or for all addresses.
    private static EndPoint EndpointOf(BindingAddress address) =>
        address.IsUnixPipe ? new UnixDomainSocketEndPoint(address.UnixPipePath)
        : IPAddress.TryParse(address.Host, out var ip) && !ip.Equals(IPAddress.Any) && !ip.Equals(IPAddress.IPv6Any)
            ? new IPEndPoint(ip, address.Port)
            : new IPEndPoint(IPAddress.Loopback, address.Port);

    private static string AllowedHost(ConfigurationManager configuration) =>
        configuration["AllowedHosts"]?.Split(';', StringSplitOptions.RemoveEmptyEntries) is [var first, ..]
            ? first.Replace("*", "any", StringComparison.Ordinal)
            : "localhost";

    private static async ValueTask<Stream> ConnectAsync(EndPoint endpoint, CancellationToken cancellationToken)
    {
        var socket = new Socket(endpoint.AddressFamily, SocketType.Stream, ProtocolType.Unspecified);
        await socket.ConnectAsync(endpoint, cancellationToken);
        return new NetworkStream(socket, ownsSocket: true);
    }
}
