using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using ViewportHub.AspNetCore.Settings;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Settings;

namespace ViewportHub.Server.Hosting;

/// <summary>The settings that only the standalone server has. An app of one's own decides these things itself.</summary>
internal sealed class HostSettings : ISettingsPart
{
    private (PathString PathBase, TimeSpan Drain)? _atStart;

    public PathString PathBase => _atStart!.Value.PathBase;

    public TimeSpan Drain => _atStart!.Value.Drain;

    public static void AddTo(IServiceCollection services)
    {
        var settings = new HostSettings();
        services.AddSingleton<ISettingsPart>(settings);
        services.AddSingleton(provider =>
        {
            // Asking for the options is what reads them.
            _ = provider.GetRequiredService<IOptions<ViewportHubOptions>>().Value;
            return settings;
        });
        services.AddSingleton<IStartupFilter, PathPrefix>();
        services.AddSingleton<Drain>();
        services.Replace(ServiceDescriptor.Singleton<IHostLifetime>(provider => provider.GetRequiredService<Drain>()));
    }

    public void Read(SettingsSection root)
    {
        var setting = root["PathBase"];
        var segments = setting.Text()?.Split('/', StringSplitOptions.RemoveEmptyEntries) ?? [];
        if (!segments.All(segment => Site.IsValidId(segment) && segment is not ("." or "..")))
            setting.Faults.Add("", $"must be a path such as /viewport, each part of which {Site.IdRule}");
        var drain = TimeSpan.FromSeconds(root["DrainSeconds"].Integer(0, 3600) ?? 0);
        // Only validated here: InlineSockets has read it earlier.
        root[InlineSockets.Setting].Flag();

        // The first values stay in force. A reload only validates the new ones.
        _atStart ??= (new(string.Concat(segments.Select(segment => $"/{segment}"))), drain);
    }
}
