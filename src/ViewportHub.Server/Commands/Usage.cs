using System.Reflection;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Validation;
using ViewportHub.Server.Startup;

namespace ViewportHub.Server.Commands;

internal static class Usage
{
    private const string Help = """
        Runs the ViewportHub server: the page script, its hub, the REST API, the dashboard and a demo.

        Usage:
          viewporthub [options]
          viewporthub backup <folder> [options]   Copies the data directory into a new folder, also while the server runs.
          viewporthub health [options]            Ends with status 0 if the server that has these settings answers.
          viewporthub move-to-postgres [options]  Copies the data directory into the database of ViewportHub:Postgres.

        Options:
          --urls <addresses>                    Where to listen. Unless given, the port in PORT, or http://localhost:5080.
          --ViewportHub:AdminKey <key>          The API's key. Made and shown on the first start unless given.
          --ViewportHub:DataDirectory <folder>  Where the databases are. ./data unless given.
          --ViewportHub:AllowedOrigins <list>   Where pages may be served from, with commas. Loopback unless given.
          --synthetic-traffic                   Fill the site synthetic-demo with made-up views, to try the dashboard on.
          --version                             Show the version.
          -h, --help                            Show this help.

        Every setting can also come from appsettings.json in the working directory, or from the environment, as in
        ViewportHub__AdminKey. The manual's docs/reference/settings.md lists them all.
        """;

    private static readonly string[] PlainOptions =
        ["urls", "environment", "contentRoot", "applicationName", "shutdownTimeoutSeconds", "AllowedHosts", SyntheticTrafficAtStart.Switch];

    private static string Version =>
        typeof(Usage).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion.Split('+')[0];

    /// <summary>Null unless the arguments ask for the help or the version.</summary>
    public static string? AnswerTo(string[] arguments) =>
        arguments.Any(argument => argument is "--help" or "-h" or "-?") ? Help : arguments.Contains("--version") ? Version : null;

    /// <summary>
    /// The command, and the options as configuration reads them. That would pass over a stray word, and an option which nothing
    /// asks for or which has no value.
    /// </summary>
    public static (string[] Command, string[] Settings) Read(string[] arguments)
    {
        string[] settings =
            [.. arguments.Select(argument => argument == $"--{SyntheticTrafficAtStart.Switch}" ? $"{argument}=true" : argument)];
        var commandLength = settings switch
        {
            [BackupCommand.Name, [not '-', ..], ..] => 2,
            [BackupCommand.Name, ..] => throw new StartupException($"{BackupCommand.Name} needs a folder right after it; see --help."),
            [HealthCommand.Name or MoveCommand.Name, ..] => 1,
            _ => 0,
        };
        for (var index = commandLength; index < settings.Length; index++)
        {
            // Not quoted, since it may be the rest of a password with a space in it.
            if (settings[index] is not ['-', '-', _, ..] option)
                throw new StartupException($"Argument {index + 1} is neither an option nor an option's value. For commands, see --help.");

            // An empty value counts as unset.
            var name = option[2..].Split('=')[0];
            if (!option.EndsWith('=') && !IsKnown(name))
            {
                throw new StartupException(
                    $"--{Faults.Echo(name)} is not an option. Settings are written as --ViewportHub:AdminKey; see --help.");
            }

            if (!option.Contains('=') && settings.ElementAtOrDefault(++index) is null or ['-', '-', ..])
                throw new StartupException($"--{Faults.Echo(name)} needs a value.");
        }

        return (settings[..commandLength], settings[commandLength..]);
    }

    // A name with a colon or an underscore is a setting of ours or of a library.
    private static bool IsKnown(string name) =>
        name.AsSpan().ContainsAny(':', '_') || PlainOptions.Contains(name, StringComparer.OrdinalIgnoreCase);
}
