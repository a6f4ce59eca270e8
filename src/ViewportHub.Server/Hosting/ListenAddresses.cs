using System.Globalization;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Validation;

namespace ViewportHub.Server.Hosting;

/// <summary>Where the server listens: as ASP.NET Core's settings say, with <c>PORT</c> in place of <c>HTTP_PORTS</c>.</summary>
internal static class ListenAddresses
{
    private const string Default = "http://localhost:5080";

    public static void UseListenAddresses(this WebApplicationBuilder builder)
    {
        if (KestrelEndpoints(builder.Configuration) is [])
            builder.WebHost.UseUrls(Of(builder.Configuration));
    }

    /// <summary>At least one.</summary>
    public static string[] Of(IConfiguration configuration)
    {
        if (KestrelEndpoints(configuration) is [_, ..] endpoints)
            return endpoints;
        if (Split(configuration[WebHostDefaults.ServerUrlsKey]) is [_, ..] urls)
            return urls;

        // Every image sets HTTP_PORTS, and a hosting platform sends its traffic to PORT regardless.
        string[] onPorts =
        [
            .. Split(PlatformPort(configuration) ?? configuration[WebHostDefaults.HttpPortsKey]).Select(port => $"http://*:{port}"),
            .. Split(configuration[WebHostDefaults.HttpsPortsKey]).Select(port => $"https://*:{port}"),
        ];
        return onPorts is [] ? [Default] : onPorts;
    }

    private static string[] KestrelEndpoints(IConfiguration configuration) =>
        [.. configuration.GetSection("Kestrel:Endpoints").GetChildren().Select(endpoint => endpoint["Url"] ?? "")];

    private static string? PlatformPort(IConfiguration configuration) => configuration["PORT"]?.Trim() switch
    {
        null or "" => null,
        var text when ushort.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out _) => text,
        var text => throw new StartupException($"PORT must be a number up to 65535, not '{Faults.Echo(text)}'."),
    };

    private static string[] Split(string? list) =>
        list?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
}
