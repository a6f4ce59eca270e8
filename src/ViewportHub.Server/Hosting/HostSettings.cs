using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;

namespace ViewportHub;

/// <summary>The settings that only the standalone server has. An app of one's own decides these things itself.</summary>
internal sealed class HostSettings : ISettingsPart
{
    public PathString PathBase { get; private set; }

    public TimeSpan Drain { get; private set; }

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
        if (segments.All(segment => Site.IsValidId(segment) && segment is not ("." or "..")))
            PathBase = string.Concat(segments.Select(segment => $"/{segment}"));
        else
            setting.Faults.Add("", $"must be a path such as /viewport, each part of which {Site.IdRule}");

        Drain = TimeSpan.FromSeconds(root["DrainSeconds"].Integer(0, 3600) ?? 0);
    }
}
