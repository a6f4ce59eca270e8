using System.Globalization;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Serilog;
using Serilog.Events;
using Serilog.Filters;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Server.Startup;

namespace ViewportHub.Server.Hosting;

/// <summary>The host's defaults are in code, so that it behaves the same from any working directory.</summary>
internal static class HostDefaults
{
    /// <summary>Kestrel would read a megabyte ahead for each page that is being throttled.</summary>
    public static void LimitReadAhead(this WebApplicationBuilder builder) =>
        builder.WebHost.UseSockets(sockets => sockets.MaxReadBufferSize = 64 * 1024);

    /// <summary>Keeps the keys in the data directory, so that a sign-in to the dashboard survives a restart, also in a container.</summary>
    public static void KeepSignInKeysWithTheData(this IServiceCollection services)
    {
        services.AddDataProtection().SetApplicationName("ViewportHub");
        services.AddOptions<KeyManagementOptions>().Configure<DataDirectory, ILoggerFactory>((keys, directory, logs) =>
            keys.XmlRepository ??= new SignInKeyFolder(directory.PathOf(SignInKeyFolder.Name), logs));
    }

    /// <summary>The section <c>Serilog</c> overrides all of this.</summary>
    public static void AddConsoleLog(this WebApplicationBuilder builder)
    {
        var isFromHost = Matching.FromSource("Microsoft.Extensions.Hosting");
        var log = new LoggerConfiguration()
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("System", LogEventLevel.Warning)
            // It warns that its keys are not encrypted, for which there is no second secret here.
            .MinimumLevel.Override(typeof(XmlKeyManager).FullName!, LogEventLevel.Error)
            // While this source logs at all, each request keeps an activity and a scope, and a page's request lasts as long as the page.
            .MinimumLevel.Override("Microsoft.AspNetCore.Hosting.Diagnostics", LevelAlias.Off)
            .Filter.ByExcluding(entry => isFromHost(entry) && StartFailure.Explain(entry.Exception) is not null)
            .ReadFrom.Configuration(builder.Configuration);
        if (!builder.Configuration.GetSection("Serilog:WriteTo").Exists())
            log.WriteTo.Console(formatProvider: CultureInfo.InvariantCulture);

        // As a provider, not as the factory: Serilog's own factory makes new loggers for each connection.
        builder.Logging.ClearProviders().AddSerilog(log.CreateLogger(), dispose: true);
    }
}
