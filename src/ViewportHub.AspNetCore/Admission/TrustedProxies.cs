using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Settings;
using IPNetwork = System.Net.IPNetwork;

namespace ViewportHub.AspNetCore.Admission;

/// <summary>
/// Takes a client's address and scheme from the proxies in the setting <c>TrustedProxies</c>. With none set it does nothing.
/// </summary>
internal sealed class TrustedProxies(IOptions<ViewportHubOptions> options) : IStartupFilter
{
    public static IPNetwork[] Read(SettingsSection setting)
    {
        var texts = setting.Texts() ?? [];
        foreach (var text in texts.Where(text => Parse(text) is null))
        {
            setting.Faults.Add(
                "", $"has '{Faults.Echo(text)}', which is no address or network. Write such as 127.0.0.1, ::1 or 10.0.0.0/8.");
        }

        return [.. texts.Select(Parse).OfType<IPNetwork>()];
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        if (options.Value.TrustedProxies is [_, ..] proxies)
        {
            // The header is read from its end, and only as far as trusted proxies wrote it. ASP.NET Core would also trust loopback.
            var forwarding = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
                ForwardLimit = null,
            };
            forwarding.KnownProxies.Clear();
            forwarding.KnownIPNetworks.Clear();
            Array.ForEach(proxies, forwarding.KnownIPNetworks.Add);
            app.UseForwardedHeaders(forwarding);
        }

        next(app);
    };

    private static IPNetwork? Parse(string text)
    {
        // The parser would take 10.1 for 10.0.0.1, and 010 for 8.
        var host = text.Split('/')[0];
        if (!IPAddress.TryParse(host, out var address)
            || (address.AddressFamily == AddressFamily.InterNetwork && address.ToString() != host))
        {
            return null;
        }

        return IPNetwork.TryParse(host == text ? $"{address}/{8 * address.GetAddressBytes().Length}" : text, out var network)
            ? network
            : null;
    }
}
