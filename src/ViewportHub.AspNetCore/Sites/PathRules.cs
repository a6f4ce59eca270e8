using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Sites;

/// <summary>A site's rules, ready to be asked.</summary>
internal sealed class PathRules(IEnumerable<PathRule> rules)
{
    public const int MaxCount = 100;

    private readonly (PathPattern Pattern, PathRule Rule)[] _rules = [.. rules.Select(rule => (new PathPattern(rule.Match), rule))];

    public static void Validate(IReadOnlyList<PathRule?> rules, Faults faults)
    {
        if (rules.Count > MaxCount)
            faults.Add("", $"must have at most {MaxCount} rules.");
        foreach (var (index, rule) in rules.Index())
        {
            if (rule is null)
                faults.Add($"[{index}]", "must be an object, such as { \"match\": \"/product/*\", \"as\": \"/product/:id\" }.");
            rule?.Validate(faults.At($"[{index}]"));
        }
    }

    /// <summary>What may be stored of a snapshot's path, in the same spelling; null for nothing.</summary>
    public string? Apply(string path)
    {
        foreach (var (pattern, rule) in _rules)
        {
            if (pattern.Matches(path))
                return rule.Record == false ? null : PathSpelling.Normalize(rule.As ?? path);
        }

        return path;
    }
}
