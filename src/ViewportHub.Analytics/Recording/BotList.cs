using System.Buffers;
using System.Text.RegularExpressions;

namespace ViewportHub.Analytics.Recording;

/// <summary>Tells bots by their user agent, with the patterns of the npm package isbot, which the build embeds.</summary>
internal sealed class BotList
{
    /// <summary>Only this much is read, which bounds the time that a stranger's header can take.</summary>
    public const int MaxAgentLength = 512;

    private const int Remembered = 1024;

    private readonly SearchValues<string> _words;
    private readonly Regex[] _patterns;

    // Most visitors share a few user agents.
    private readonly Verdict?[] _recent = new Verdict?[Remembered];

    public BotList()
    {
        using var file = new StreamReader(typeof(BotList).Assembly.GetManifestResourceStream("bots.txt")!);
        var byIsWord = file.ReadToEnd().Split('\n').ToLookup(pattern => pattern.All(char.IsAsciiLetterOrDigit));

        // As one expression, each would be tried at every position. Apart, most rule themselves out at once.
        _words = SearchValues.Create([.. byIsWord[true]], StringComparison.Ordinal);
        _patterns = [.. byIsWord[false].Select(pattern => new Regex(pattern, RegexOptions.ECMAScript))];
    }

    public bool Has(string userAgent)
    {
        var agent = userAgent.Length > MaxAgentLength ? userAgent[..MaxAgentLength] : userAgent;
        ref var slot = ref _recent[(uint)agent.GetHashCode(StringComparison.Ordinal) % Remembered];
        if (slot is not { } verdict || verdict.Agent != agent)
            slot = verdict = new(agent, Matches(agent));
        return verdict.IsBot;
    }

    private bool Matches(string agent)
    {
        // The list knows the phone maker Cubot only after a space, and in-app browsers also name it after a slash.
        var text = agent.ToLowerInvariant().Replace("cubot", "phone", StringComparison.Ordinal);
        return text.AsSpan().ContainsAny(_words) || Array.Exists(_patterns, pattern => pattern.IsMatch(text));
    }

    private sealed record Verdict(string Agent, bool IsBot);
}
