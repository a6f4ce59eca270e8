using Microsoft.Extensions.Configuration.Json;
using Microsoft.Extensions.FileProviders;

namespace ViewportHub.Server.Hosting;

internal static class SettingsPolling
{
    /// <summary>
    /// Looks at the settings files every four seconds. The stock watcher follows every folder under the working directory, which is
    /// costly if that is /, and misses a file behind a link or in a mounted volume.
    /// </summary>
    public static void PollSettingsFiles(this WebApplicationBuilder builder)
    {
        var folder = new PhysicalFileProvider(builder.Environment.ContentRootPath)
        {
            UsePollingFileWatcher = true,
            UseActivePolling = true,
        };
        var sources = builder.Configuration.Sources;
        foreach (var (index, source) in sources.Index().ToList())
        {
            if (source is JsonConfigurationSource { Path: { } path } && path.StartsWith("appsettings.", StringComparison.Ordinal))
                sources[index] = new JsonConfigurationSource { FileProvider = folder, Path = path, Optional = true, ReloadOnChange = true };
        }
    }
}
