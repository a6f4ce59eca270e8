using System.ComponentModel.DataAnnotations;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.Extensions.Configuration;
using ViewportHub.AspNetCore.Admission;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Settings;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>Lays the configuration over what code has set, checks the result, and reports every fault in one message.</summary>
internal sealed class SettingsReader(IConfiguration? configuration = null, ISettingsPart? host = null)
    : IPostConfigureOptions<ViewportHubOptions>
{
    public void PostConfigure(string? name, ViewportHubOptions options)
    {
        var faults = new Faults();
        var root = new SettingsSection((configuration ?? new ConfigurationManager()).GetSection(ViewportHubOptions.Section), faults);
        options.Configured = new(root.Raw);
        root.RefuseUnreadable();

        options.AdminKey = ReadKey(root["AdminKey"], options.AdminKey);
        options.ReadOnlyKey = ReadKey(root["ReadOnlyKey"], options.ReadOnlyKey);
        if (options.ReadOnlyKey is not null && options.ReadOnlyKey == options.AdminKey)
            faults.Add("ViewportHub:ReadOnlyKey", "must differ from AdminKey.");
        options.DataDirectory = root["DataDirectory"].Text() ?? options.DataDirectory;
        ReadOrigins(root["AllowedOrigins"], options.AllowedOrigins);
        options.TokenSecrets = TokenSecrets.Read(root["TokenSecret"]) ?? options.TokenSecrets;
        TokenSecrets.Validate(options.TokenSecrets, faults.At("ViewportHub:TokenSecret"));
        options.TrustedProxies = TrustedProxies.Read(root["TrustedProxies"]);
        ReadLimits(root["Limits"], options.Limits);
        ReadLimits(root["Analytics"], options.Analytics);
        options.FirstRender.Read(root["FirstRender"]);
        ReadSites(root, options);
        options.Of<ConfiguredWebhooks>().Read(root["Webhooks"]);
        options.Postgres = ConnectionSetting.Read(root["Postgres"], options.Postgres, configuration);
        options.Redis = ConnectionSetting.Read(root["Redis"], options.Redis, configuration);
        host?.Read(root);
        root.RefuseTheRest();

        options.Of<DeclaredSites>().Validate(options, faults);
        if (faults.Count > 0)
        {
            throw new StartupException(
                $"ViewportHub's settings are not valid:{string.Concat(faults.Select(fault => $"{Environment.NewLine}  {fault}"))}");
        }
    }

    private static string? ReadKey(SettingsSection setting, string? fromCode)
    {
        var key = setting.Text() ?? fromCode?.Trim();
        if (key?.All(character => character is >= ' ' and <= '~') == false)
            setting.Faults.Add("", "must be printable ASCII, since it travels in a header.");
        return key is "" ? null : key;
    }

    private static void ReadOrigins(SettingsSection section, IList<string> origins)
    {
        if (section.Texts() is { } configured)
        {
            origins.Clear();
            Array.ForEach(configured, origins.Add);
        }

        OriginPolicy.Validate([.. origins], section.Faults);
    }

    private static void ReadLimits<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicProperties)] T>(
        SettingsSection section, T limits) where T : class
    {
        foreach (var limit in typeof(T).GetProperties())
        {
            var setting = section[limit.Name];
            if (setting.Integer() is { } configured)
                limit.SetValue(limits, configured);

            var range = limit.GetCustomAttribute<RangeAttribute>()!;
            if (!range.IsValid(limit.GetValue(limits)))
            {
                setting.Faults.Add("", range.Maximum is int.MaxValue
                    ? $"must be at least {range.Minimum}."
                    : $"must be from {range.Minimum} to {range.Maximum}.");
            }
        }

        section.RefuseTheRest();
    }

    private static void ReadSites(SettingsSection root, ViewportHubOptions options)
    {
        ConfiguredBoundaries.Read(root, options.Of<DeclaredSites>().Declare(Site.DefaultId).FromConfiguration);
        foreach (var section in root["Sites"].Children())
        {
            var site = options.Of<DeclaredSites>().Declare(section.Raw.Key);
            site.Settings = new SiteSettings(
                section["AllowedOrigins"].Texts(),
                section["Pace"].Integer(),
                section["Recording"].Flag(),
                section["HonorGpc"].Flag(),
                section["RecordBots"].Flag(),
                section["RecordFrames"].Flag(),
                section["PathRules"].Children() is [_, ..] rules ? [.. rules.Select(ReadPathRule)] : null,
                section["RequireToken"].Flag(),
                section["TimeZone"].Text()).Over(site.Settings);
            site.TokenSecrets = TokenSecrets.Read(section["TokenSecret"]) ?? site.TokenSecrets;
            ConfiguredBoundaries.Read(section, site.FromConfiguration);
            section.RefuseTheRest();
        }
    }

    private static PathRule ReadPathRule(SettingsSection section)
    {
        var rule = new PathRule { Match = section["Match"].Text() ?? "", As = section["As"].Text(), Record = section["Record"].Flag() };
        section.RefuseTheRest();
        return rule;
    }
}
