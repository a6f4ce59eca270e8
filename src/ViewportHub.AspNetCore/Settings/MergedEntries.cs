using System.Text.RegularExpressions;
using Microsoft.Extensions.Configuration;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>.NET merges the arrays of two settings files by position, which can make one boundary or rule out of two.</summary>
internal static partial class MergedEntries
{
    /// <summary>The entries to which two sources give different names.</summary>
    public static IEnumerable<string> In(IConfiguration configuration)
    {
        var sources = (configuration as IConfigurationRoot)?.Providers ?? [];
        return configuration.GetSection(ViewportHubOptions.Section).AsEnumerable()
            .Select(setting => setting.Key)
            .Where(key => NameOfEntry().IsMatch(key))
            .Where(key => sources.Select(source => ValueIn(source, key)).OfType<string>().Distinct().Count() > 1)
            .Select(key => ConfigurationPath.GetParentPath(key)!);
    }

    private static string? ValueIn(IConfigurationProvider source, string key) => source.TryGet(key, out var value) ? value : null;

    [GeneratedRegex(":(Boundaries:[0-9]+:Id|PathRules:[0-9]+:Match)$", RegexOptions.IgnoreCase)]
    private static partial Regex NameOfEntry();
}
