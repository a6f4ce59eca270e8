using System.Text.RegularExpressions;

namespace ViewportHub;

/// <summary>Tells bots by their user agent, with the patterns of the npm package isbot, which the build embeds.</summary>
internal sealed class BotList
{
    /// <summary>Only this much is read, which bounds the time that a stranger's header can take.</summary>
    public const int MaxAgentLength = 512;

    private const int Remembered = 1024;

    private readonly Regex _patterns;

    // Most visitors share a few user agents, and trying every pattern costs more than the rest of a connection does.
    private readonly Verdict?[] _recent = new Verdict?[Remembered];

    public BotList()
    {
        using var patterns = new StreamReader(typeof(BotList).Assembly.GetManifestResourceStream("bots.txt")!);
        _patterns = new(patterns.ReadToEnd(), RegexOptions.ECMAScript);
    }

    public bool Has(string userAgent)
    {
        var agent = userAgent.Length > MaxAgentLength ? userAgent[..MaxAgentLength] : userAgent;
        ref var slot = ref _recent[(uint)agent.GetHashCode(StringComparison.Ordinal) % Remembered];
        if (slot is not { } verdict || verdict.Agent != agent)
            slot = verdict = new(agent, Matches(agent));
        return verdict.IsBot;
    }

    // The list knows the phone maker Cubot only after a space, and in-app browsers also name it after a slash.
    private bool Matches(string agent) => _patterns.IsMatch(agent.ToLowerInvariant().Replace("cubot", "phone", StringComparison.Ordinal));

    private sealed record Verdict(string Agent, bool IsBot);
}
