using System.Text;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Settings;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>The setting <c>TokenSecret</c>: one secret or, while it is being changed, a list.</summary>
internal static class TokenSecrets
{
    private const int MinBytes = 32;
    private const int MaxCount = 10;

    /// <summary>A text with commas may be a list or one secret, so it counts as both if each of its parts is long enough.</summary>
    public static string[]? Read(SettingsSection setting)
    {
        var parts = setting.Texts();
        if (string.IsNullOrWhiteSpace(setting.Raw.Value))
            return parts;
        return parts is [_, _, ..] && !parts.Any(IsTooShort) ? [.. parts, setting.Text()!] : [setting.Text()!];
    }

    public static void Validate(IReadOnlyList<string> secrets, Faults faults)
    {
        if (secrets.Any(IsTooShort))
            faults.Add("", $"must be at least {MinBytes} bytes long. Make one by: openssl rand -hex 32");
        if (secrets.Count > MaxCount)
            faults.Add("", $"has {secrets.Count} secrets; the limit is {MaxCount}.");
    }

    private static bool IsTooShort(string? secret) => Encoding.UTF8.GetByteCount(secret ?? "") < MinBytes;
}
