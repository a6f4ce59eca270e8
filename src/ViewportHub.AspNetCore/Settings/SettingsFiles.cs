using Microsoft.Extensions.Configuration;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>
/// The watched files behind the configuration. When one is broken or missing, .NET drops its settings without a word, which would
/// look like an edit that removes every boundary.
/// </summary>
internal sealed class SettingsFiles(IConfiguration configuration)
{
    private readonly List<FileConfigurationProvider> _files = [.. WatchedFilesOf(configuration)];
    private List<FileConfigurationProvider> _needed = [];

    /// <summary>A load that fails does not raise the configuration's reload token.</summary>
    public void OnFailedLoad(Action react)
    {
        foreach (var file in _files)
            file.Source.OnLoadException = (_ => react()) + file.Source.OnLoadException;
    }

    /// <summary>Remembers which files have ViewportHub settings now. If one of them goes missing later, that is an error.</summary>
    public void NoteInForce() => _needed = _files.FindAll(file => file.GetChildKeys([], ViewportHubOptions.Section).Any());

    /// <summary>False while a file is empty in memory but not on disk: it was repaired, and .NET has not loaded it again yet.</summary>
    /// <exception cref="InvalidDataException">A file is broken or missing.</exception>
    public bool AreLoaded() => _files.Where(IsEmpty).All(IsEmptyOnDisk);

    private static bool IsEmpty(IConfigurationProvider file) => !file.GetChildKeys([], null).Any();

    private static IEnumerable<FileConfigurationProvider> WatchedFilesOf(IConfiguration configuration) =>
        ((configuration as IConfigurationRoot)?.Providers ?? []).SelectMany(provider => provider switch
        {
            FileConfigurationProvider { Source: { ReloadOnChange: true, FileProvider: not null, Path: not null } } file => [file],
            ChainedConfigurationProvider chained => WatchedFilesOf(chained.Configuration),
            _ => [],
        });

    private bool IsEmptyOnDisk(FileConfigurationProvider file)
    {
        var (name, onDisk) = (file.Source.Path, file.Source.FileProvider!.GetFileInfo(file.Source.Path!));
        if (!onDisk.Exists && _needed.Contains(file))
            throw new InvalidDataException($"{name} is missing. To drop its settings, save it as {{}}.");
        if (!onDisk.Exists)
            return true;

        try
        {
            using var copy = (FileConfigurationProvider)file.Source.Build(new ConfigurationBuilder());
            using var stream = onDisk.CreateReadStream();
            copy.Load(stream);
            return IsEmpty(copy);
        }
        catch (Exception exception)
        {
            throw new InvalidDataException($"{name} cannot be read. {exception.GetBaseException().Message}");
        }
    }
}
