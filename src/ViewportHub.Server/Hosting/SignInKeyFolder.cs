using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace ViewportHub.Server.Hosting;

/// <summary>ASP.NET Core writes a key by way of the temporary folder, which a container with a read-only root does not have.</summary>
internal sealed class SignInKeyFolder(string path, ILoggerFactory logs) : FileSystemXmlRepository(new(path), logs)
{
    public const string Name = "sign-in-keys";

    public override void StoreElement(XElement element, string friendlyName)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        // Only .xml files are read, so the file gets that extension once it is complete.
        Directory.Create();
        var name = Path.Join(Directory.FullName, $"key-{Guid.NewGuid()}");
        using (var file = new FileStream(name, options))
        {
            element.Save(file);
            file.Flush(flushToDisk: true);
        }

        File.Move(name, $"{name}.xml");
    }
}
