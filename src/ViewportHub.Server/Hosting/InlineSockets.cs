using System.Net.Sockets;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Connections.Features;

namespace ViewportHub.Server.Hosting;

/// <summary>
/// Lets a page's small messages be dealt with on the thread that learns of them: waking another costs more than the work.
/// .NET offers this publicly only for all sockets at once, where a slow request or a database call would hold up every page.
/// </summary>
internal static class InlineSockets
{
    public const string Setting = "InlineSockets";

    private const string ThreadCount = "DOTNET_SYSTEM_NET_SOCKETS_THREAD_COUNT";

    private static bool _isSupported = true;

    // This runs before the settings are validated, so a bad value counts as true here and is reported later.
    public static bool AreWanted(IConfiguration configuration) =>
        !bool.TryParse(configuration[$"{ViewportHubOptions.Section}:{Setting}"], out var areWanted) || areWanted;

    /// <summary>Call it before the process opens its first socket. After that, no request may read its body synchronously.</summary>
    public static void UseInlineSockets(this WebApplicationBuilder builder)
    {
        builder.WebHost.UseSockets(sockets => sockets.UnsafePreferInlineScheduling = true);
        // The default is one thread for thirty cores, which suits threads that only hand work on.
        // One for every two cores leaves room for other work, and gives each wake-up more messages.
        if (Environment.GetEnvironmentVariable(ThreadCount) is null)
            Environment.SetEnvironmentVariable(ThreadCount, $"{(Environment.ProcessorCount + 1) / 2}");
    }

    /// <summary>Only a connection that has become a WebSocket is affected, and it carries no other request after that.</summary>
    public static void OnSocketThreads(this IEndpointConventionBuilder hub) => hub.Finally(endpoint =>
    {
        var next = endpoint.RequestDelegate!;
        endpoint.RequestDelegate = http =>
        {
            http.Response.OnStarting(state => AfterUpgrade((HttpContext)state), http);
            return next(http);
        };
    });

    private static Task AfterUpgrade(HttpContext http)
    {
        if (http.Response.StatusCode == StatusCodes.Status101SwitchingProtocols
            && http.Features.Get<IConnectionSocketFeature>() is { } connection)
        {
            CompleteInline(connection.Socket);
        }

        return Task.CompletedTask;
    }

    public static void CompleteInline(Socket socket)
    {
        try
        {
            if (_isSupported)
                PreferInlineCompletions(socket, true);
        }
        catch (MissingMethodException)
        {
            // As on Windows. Pages are then served by the thread pool.
            _isSupported = false;
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "set_PreferInlineCompletions")]
    private static extern void PreferInlineCompletions(Socket socket, bool value);
}
