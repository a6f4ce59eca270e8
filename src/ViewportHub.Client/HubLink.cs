using System.Text.Json;
using Microsoft.AspNetCore.Http.Connections;
using Microsoft.AspNetCore.SignalR.Client;
using ViewportHub.Core.Events;
using ViewportHub.Core.Json;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Client;

/// <summary>
/// The connection to the events hub. The same object serves every reconnect, so a handler can still send to a page that it has kept.
/// </summary>
internal sealed partial class HubLink : IAsyncDisposable, IDisposable
{
    private static readonly TimeSpan ConnectTimeout = TimeSpan.FromSeconds(20);

    private readonly HubConnection _connection;
    private readonly ILogger _logger;

    public HubLink(IOptions<ViewportHubClientOptions> options, HubLogger<HubLink> logger)
    {
        _logger = logger;
        Serializer = new(options.Value.SerializerOptions, CoreJson.Default.Options);
        var server = options.Value.Url!.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        Address = new(server.TrimEnd('/') + EventProtocol.Path);
        _connection = new HubConnectionBuilder().WithUrl(Address, http =>
        {
            // One request, so that a balancer needs no sticky sessions.
            http.Transports = HttpTransportType.WebSockets;
            http.SkipNegotiation = true;
            http.Headers["Authorization"] = $"Bearer {options.Value.Key}";
        }).AddJsonProtocol(json => json.PayloadSerializerOptions.TypeInfoResolver = ClientJson.Default).Build();
    }

    public Uri Address { get; }

    public DataSerializer Serializer { get; }

    /// <summary>Whether the key may send to pages, as the server said at the last subscription.</summary>
    public bool CanSend { get; set; }

    /// <summary>
    /// Closes any earlier connection first. Cancelling ends the stream, but leaves the connection open for messages to pages.
    /// </summary>
    public async Task<IAsyncEnumerable<JsonElement>> SubscribeAsync(SubscriptionFilter filter, CancellationToken cancellationToken)
    {
        await _connection.StopAsync(cancellationToken);
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        timeout.CancelAfter(ConnectTimeout);
        await _connection.StartAsync(timeout.Token);
        return _connection.StreamAsync<JsonElement>("Subscribe", filter, cancellationToken);
    }

    /// <summary>Asks the server to end the stream after what it has already sent. False if it could not be asked.</summary>
    public async Task<bool> TryLeaveAsync(CancellationToken cancellationToken)
    {
        var leaving = _connection.InvokeAsync("Leave", cancellationToken);
        await leaving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return leaving.IsCompletedSuccessfully;
    }

    public async Task CloseAsync(CancellationToken cancellationToken) =>
        await _connection.StopAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public async ValueTask SendAsync(string page, string name, JsonElement data, CancellationToken cancellationToken)
    {
        if (!CanSend)
        {
            throw new InvalidOperationException(
                "ViewportHubClient:Key is the read-only key, which cannot send to pages. That needs the admin key.");
        }

        try
        {
            await _connection.InvokeAsync<bool>("Send", page, name, data, cancellationToken);
        }
        catch (Exception exception) when (!cancellationToken.IsCancellationRequested)
        {
            // As in the server, a page that cannot be reached misses the message, and its handler goes on.
            LogNotSent(name, page, exception.Message);
        }
    }

    public ValueTask DisposeAsync() => _connection.DisposeAsync();

    // A container that is disposed synchronously refuses a service that has only DisposeAsync.
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    [LoggerMessage(LogLevel.Warning, "The message {Name} may not have reached the page {Page}: {Reason}")]
    private partial void LogNotSent(string name, string page, string reason);
}
