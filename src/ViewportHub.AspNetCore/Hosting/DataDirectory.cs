using Microsoft.Extensions.Hosting;

namespace ViewportHub.AspNetCore.Hosting;

internal sealed class DataDirectory(IOptions<ViewportHubOptions> options, IHostEnvironment environment)
{
    public string FullPath => Path.GetFullPath(options.Value.DataDirectory, environment.ContentRootPath);

    public string PathOf(string fileName) => Path.Join(FullPath, fileName);
}
