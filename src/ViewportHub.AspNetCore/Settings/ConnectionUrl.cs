using System.Globalization;
using System.Text.RegularExpressions;
using ViewportHub.AspNetCore.Errors;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>
/// A connection string in the form <c>scheme://user:password@host:port/path?name=value</c>, with its parts unescaped.
/// <see cref="Uri"/> takes neither several hosts nor none, and PostgreSQL's URLs may have either.
/// </summary>
internal sealed partial class ConnectionUrl
{
    private const string Escaping = "In a user's name or a password, write @ as %40, / as %2F, ? as %3F, & as %26 and % as %25.";

    private readonly string _setting;

    /// <summary>Throws <see cref="StartupException"/>.</summary>
    public ConnectionUrl(string setting, string text, params string[] schemes)
    {
        _setting = setting;
        var parts = Parts().Match(text).Groups;
        Scheme = parts["scheme"].Value.ToLowerInvariant();
        if (!schemes.Contains(Scheme))
            throw Fault($"it must start with {schemes[0]}:// or {schemes[1]}://.");
        // A bare / or ? in a password ends the hosts too early, and the rest of the password would be shown as a database's name.
        if (parts["rest"].Value.Contains('@') || BrokenEscape().IsMatch(text))
            throw Fault($"it has a character that must be escaped. {Escaping}");

        (User, Password) = (Unescape(parts["user"]), Unescape(parts["password"]));
        Hosts = [.. parts["hosts"].Value.Split(',').Select(ReadHost)];
        Path = Unescape(parts["path"]) ?? "";
        Options = [.. parts["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries).Select(ReadOption)];
    }

    public string Scheme { get; }

    public string? User { get; }

    public string? Password { get; }

    /// <summary>At least one, whose name may be empty. An IPv6 address has no brackets.</summary>
    public IReadOnlyList<(string Name, int? Port)> Hosts { get; }

    /// <summary>Without its first slash.</summary>
    public string Path { get; }

    public IReadOnlyList<(string Name, string Value)> Options { get; }

    /// <summary>Whether it is meant as a URL. A keyword's value may hold <c>://</c> too.</summary>
    public static bool Is(string text) => Parts().IsMatch(text);

    /// <summary>The reason must quote nothing of the URL: after a mistake, any part can be a piece of the password.</summary>
    public StartupException Fault(string reason) =>
        new($"ViewportHub:{_setting} is not a URL that can be used: {reason} It is not shown here, since it may hold a password.");

    public StartupException BadOption(int index) =>
        Fault($"its option {index + 1} is unknown or has a bad value. The manual's docs/reference/cluster.md lists the options.");

    private static string? Unescape(Group part) => part.Success ? Uri.UnescapeDataString(part.Value) : null;

    private (string, int?) ReadHost(string text)
    {
        var parts = HostAndPort().Match(text);
        var port = parts.Groups["port"].Length > 0 ? int.Parse(parts.Groups["port"].Value, CultureInfo.InvariantCulture) : (int?)null;
        return parts.Success && port is not (0 or > ushort.MaxValue)
            ? (Unescape(parts.Groups["name"])!, port)
            : throw Fault("a port must be from 1 to 65535, and an IPv6 address must be in brackets.");
    }

    private (string, string) ReadOption(string text, int index) => text.Split('=', 2) is [var name, var value]
        ? (Uri.UnescapeDataString(name), Uri.UnescapeDataString(value))
        : throw BadOption(index);

    [GeneratedRegex("""
        ^ (?<scheme>[\w+.:-]+) ://
        ( (?<user>[^:/?]*) (: (?<password>[^/?]*))? @ )?
        (?<hosts>[^/?]*)
        (?<rest> (/ (?<path>[^?]*))? (\? (?<query>.*))? ) $
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Parts();

    [GeneratedRegex(@"^(\[(?<name>[^\]]+)\]|(?<name>[^:\[\]]*))(:(?<port>[0-9]{0,5}))?$")]
    private static partial Regex HostAndPort();

    [GeneratedRegex("%(?![0-9A-Fa-f]{2})")]
    private static partial Regex BrokenEscape();
}
