using Microsoft.Extensions.Configuration;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Settings;

namespace ViewportHub.Client;

/// <summary>Lays the configuration over what code has set. Settings that can never work stop the start.</summary>
internal sealed class ClientSettingsReader(IConfiguration? configuration = null) : IPostConfigureOptions<ViewportHubClientOptions>
{
    private const string Section = ViewportHubClientOptions.Section;

    public void PostConfigure(string? name, ViewportHubClientOptions options)
    {
        var faults = new Faults();
        var root = new SettingsSection((configuration ?? new ConfigurationManager()).GetSection(Section), faults);
        root.RefuseUnreadable();
        if (root["Url"].Text() is { } url)
            options.Url = Uri.TryCreate(url, UriKind.Absolute, out var parsed) ? parsed : null;
        options.Key = root["Key"].Text() ?? options.Key?.Trim();
        options.Pool = root["Pool"].Text() ?? options.Pool;
        root.RefuseTheRest();

        if (options.Url is not { IsAbsoluteUri: true, Scheme: "http" or "https" })
            faults.Add($"{Section}:Url", "must be the server's address, starting with https:// or http://.");
        if (string.IsNullOrEmpty(options.Key) || options.Key.Any(character => character is < ' ' or > '~'))
            faults.Add($"{Section}:Key", "must be the server's admin key or its read-only key.");
        if (options.Pool is not null && !Names.IsValid(options.Pool))
            faults.Add($"{Section}:Pool", Names.Rule);
        if (faults.Count > 0)
            throw new InvalidOperationException(faults.ToString());
    }
}
