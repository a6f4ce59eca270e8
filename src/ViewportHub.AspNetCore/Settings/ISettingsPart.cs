using ViewportHub.Shared.Settings;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>Reads further settings of the section, for a host that has some of its own.</summary>
internal interface ISettingsPart
{
    void Read(SettingsSection root);
}
