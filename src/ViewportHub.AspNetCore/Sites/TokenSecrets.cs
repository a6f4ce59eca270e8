using System.Text;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Settings;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>The setting <c>TokenSecret</c>: one secret or, while it is being changed, a list.</summary>
internal static class TokenSecrets
{
    private const int MinBytes = 32;
    private const int MaxCount = 10;

    /// <summary>Unlike other lists, one text is not split at commas, since a secret may hold any character.</summary>
    public static string[]? Read(SettingsSection setting) =>
        string.IsNullOrWhiteSpace(setting.Raw.Value) ? setting.Texts() : [setting.Text()!];

    public static void Validate(IReadOnlyList<string> secrets, Faults faults)
    {
        if (secrets.Any(secret => Encoding.UTF8.GetByteCount(secret ?? "") < MinBytes))
            faults.Add("", $"must be at least {MinBytes} bytes long. Make one by: openssl rand -hex 32");
        if (secrets.Count > MaxCount)
            faults.Add("", $"has {secrets.Count} secrets; the limit is {MaxCount}.");
    }
}
