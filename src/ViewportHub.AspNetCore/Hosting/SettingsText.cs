using Microsoft.Extensions.Configuration;

namespace ViewportHub.AspNetCore.Hosting;

/// <summary>A copy of a section's values at one moment, by which to tell what an edit has changed.</summary>
internal sealed class SettingsText(IConfigurationSection section)
{
    private readonly HashSet<KeyValuePair<string, string?>> _values =
        [.. section.AsEnumerable(makePathsRelative: true).Where(setting => !string.IsNullOrEmpty(setting.Value))];

    /// <summary>The top-level names, such as <c>Limits</c>, under which any value differs between the two copies.</summary>
    public List<string> ChangedSince(SettingsText other) =>
    [
        .. _values.Except(other._values).Concat(other._values.Except(_values))
            .Select(setting => setting.Key.Split(ConfigurationPath.KeyDelimiter)[0])
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];
}
