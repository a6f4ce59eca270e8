using ViewportHub.Core.Snapshots;

namespace ViewportHub.Core.Boundaries;

/// <summary>A path in which <c>*</c> stands for any text, slashes included.</summary>
internal sealed class PathPattern(string pattern)
{
    public const string Rule =
        "must start with a slash, and have at most 256 characters, at most 4 stars and no control character. A query reads ?name=value.";

    private readonly string[] _literals = PathSpelling.Normalize(pattern).Split('*');

    public static bool IsValid(string? pattern) =>
        pattern is ['/', ..] and { Length: <= 256 }
        && pattern.Count(character => character == '*') <= 4
        && !pattern.Any(char.IsControl)
        && pattern.IndexOf('?') is var query && (query < 0 || pattern.AsSpan(query).ContainsAny('=', '*'));

    /// <summary>False only if no path can match both lists.</summary>
    public static bool MayOverlap(IEnumerable<string> some, IEnumerable<string> others)
    {
        PathPattern[] compiled = [.. others.Select(other => new PathPattern(other))];
        return some.Select(one => new PathPattern(one)).Any(one => compiled.Any(other => MayOverlap(one, other)));
    }

    private static bool MayOverlap(PathPattern a, PathPattern b)
    {
        if (a._literals is [var exactA])
            return b.Matches(exactA);
        if (b._literals is [var exactB])
            return a.Matches(exactB);
        return (a._literals[0].StartsWith(b._literals[0], StringComparison.Ordinal)
                || b._literals[0].StartsWith(a._literals[0], StringComparison.Ordinal))
            && (a._literals[^1].EndsWith(b._literals[^1], StringComparison.Ordinal)
                || b._literals[^1].EndsWith(a._literals[^1], StringComparison.Ordinal));
    }

    public bool Matches(ReadOnlySpan<char> path)
    {
        if (_literals is [var exact])
            return path.SequenceEqual(exact);
        if (!path.StartsWith(_literals[0]))
            return false;

        path = path[_literals[0].Length..];
        foreach (var literal in _literals.AsSpan(1..^1))
        {
            var index = path.IndexOf(literal);
            if (index < 0)
                return false;
            path = path[(index + literal.Length)..];
        }

        return path.EndsWith(_literals[^1]);
    }
}
