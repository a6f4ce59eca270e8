using ViewportHub.AspNetCore.Events;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Settings;

namespace ViewportHub.AspNetCore.Webhooks;

/// <summary>Reads <c>ViewportHub:Webhooks</c>. No fault repeats an address or a secret.</summary>
internal sealed class ConfiguredWebhooks
{
    private const string SecretPrefix = "whsec_";
    private const int MinSecretBytes = 24;
    private const int MaxSecretBytes = 64;

    public IReadOnlyList<Webhook> All { get; private set; } = [];

    public void Read(SettingsSection section) => All = [.. section.Children().Select(ReadOne)];

    private static Webhook ReadOne(SettingsSection section)
    {
        if (!Names.IsValid(section.Raw.Key))
            section.Faults.Add("", $"has a name that {Names.Rule}");

        var scope = new HandlerFilter { Sites = List("Sites"), Ids = List("Ids"), Groups = List("Groups") };
        var webhook = new Webhook
        {
            // Configuration ignores case, so a change of case must not strand what waits in the outbox.
            Name = section.Raw.Key.ToLowerInvariant(),
            Url = ReadUrl(section["Url"])!,
            Secrets = ReadSecrets(section["Secret"]),
            // Any visitor can invent boundaries, so those reach the outbox only where they are asked for by name.
            Filter = new(scope, section["Presence"].Flag() ?? false, OwnBoundaries: scope.Ids is not null || scope.Groups is not null),
            MaxBatch = section["MaxBatch"].Integer(1, 1_000) ?? 100,
            MaxAttempts = section["MaxAttempts"].Integer(1, 100_000) ?? 350,
            Timeout = TimeSpan.FromSeconds(section["TimeoutSeconds"].Integer(1, 300) ?? 15),
        };
        section.RefuseTheRest();
        return webhook;

        HashSet<string>? List(string name)
        {
            var setting = section[name];
            return EventFilter.NamesOf(setting.Texts(), setting.Faults);
        }
    }

    private static Uri? ReadUrl(SettingsSection setting)
    {
        if (!Uri.TryCreate(setting.Text(), UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
            setting.Faults.Add("", "must be an address that starts with https:// or http://.");
        else if (url.UserInfo != "")
            setting.Faults.Add("", "must not hold a user or password: they would not be sent. The signature is what proves the sender.");
        return url;
    }

    private static byte[][] ReadSecrets(SettingsSection setting)
    {
        byte[][] secrets = [.. (setting.Texts() ?? [""]).Select(Decode)];
        if (secrets.Any(secret => secret.Length < MinSecretBytes))
        {
            setting.Faults.Add(
                "",
                $"must be {SecretPrefix} and then {MinSecretBytes} to {MaxSecretBytes} random bytes in base64, "
                + "such as `openssl rand -base64 32` gives.");
        }

        return secrets;
    }

    private static byte[] Decode(string secret)
    {
        var bytes = new byte[MaxSecretBytes];
        var base64 = secret.StartsWith(SecretPrefix, StringComparison.Ordinal) ? secret[SecretPrefix.Length..] : "";
        return Convert.TryFromBase64String(base64, bytes, out var length) ? bytes[..length] : [];
    }
}
