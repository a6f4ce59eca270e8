using System.Globalization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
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

    /// <summary>So a sign-in to the dashboard outlasts a restart, also in a container or from another working directory.</summary>
    public static void KeepSignInKeysWithTheData(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("ViewportHub");
        services.AddOptions<KeyManagementOptions>().Configure<DataDirectory, ILoggerFactory>((keys, directory, logs) =>
            keys.XmlRepository ??= new SignInKeyFolder(directory.PathOf("sign-in-keys"), logs));
    }

    /// <summary>The section <c>Serilog</c> overrides all of this.</summary>
    public static void AddConsoleLog(this WebApplicationBuilder builder) => builder.Services.AddSerilog(
        log =>
        {
            var isFromHost = Matching.FromSource("Microsoft.Extensions.Hosting");
            log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
                .MinimumLevel.Override("System", LogEventLevel.Warning)
                // It warns that its keys are not encrypted, for which there is no second secret here.
                .MinimumLevel.Override(typeof(XmlKeyManager).FullName!, LogEventLevel.Error)
                .Filter.ByExcluding(entry => isFromHost(entry) && StartFailure.Explain(entry.Exception) is not null)
                .ReadFrom.Configuration(builder.Configuration);
            if (!builder.Configuration.GetSection("Serilog:WriteTo").Exists())
                log.WriteTo.Console(formatProvider: CultureInfo.InvariantCulture);
        },
        preserveStaticLogger: true);
}
