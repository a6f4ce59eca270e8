using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Filters;

namespace ViewportHub;

/// <summary>The host's defaults are in code, so that it behaves the same from any working directory.</summary>
internal static class HostDefaults
{
    private const string DefaultAddress = "http://localhost:5080";

    public static void UseDefaultAddress(this WebApplicationBuilder builder)
    {
        string[] settings = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey, "Kestrel:Endpoints"];
        if (!settings.Any(name => builder.Configuration.GetSection(name).Exists()))
            builder.WebHost.UseUrls(DefaultAddress);
    }

    /// <summary>The section <c>Serilog</c> overrides all of this.</summary>
    public static void AddConsoleLog(this WebApplicationBuilder builder) => builder.Services.AddSerilog(
        log =>
        {
            var isFromHost = Matching.FromSource("Microsoft.Extensions.Hosting");
            log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                .MinimumLevel.Override("System", LogEventLevel.Warning)
                .Filter.ByExcluding(entry => isFromHost(entry) && StartFailure.Explain(entry.Exception) is not null)
                .ReadFrom.Configuration(builder.Configuration);
            if (!builder.Configuration.GetSection("Serilog:WriteTo").Exists())
                log.WriteTo.Console(formatProvider: CultureInfo.InvariantCulture);
        },
        preserveStaticLogger: true);
}
