using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>
/// Writes a query within a query as one, which CSS has no syntax for. Both are as <see cref="MediaQuery.ToString"/> spells them.
/// </summary>
internal static class NestedQuery
{
    private const string Never = "not all";

    public static string Join(string outer, string inner)
    {
        var (a, b) = (Split(outer), Split(inner));
        if (a.Type == Never || b.Type == Never || (a.Type is not null && b.Type is not null && a.Type != b.Type))
            return Never;
        string?[] parts = [a.Type ?? b.Type, Bracket(a.Condition), Bracket(b.Condition)];
        return parts.Any(part => part is not null) ? string.Join(" and ", parts.OfType<string>()) : "all";
    }

    private static string? Bracket(string? condition) => condition is null ? null : $"({condition})";

    // A negated type cannot be joined with anything, so it becomes what it means on a screen, which is where pages open.
    private static (string? Type, string? Condition) Split(string query) => query.Split(" and ", 2) switch
    {
        [var first, ..] when first.Contains('(') => (null, query),
        ["not all" or "not screen", var condition] => (null, $"not ({condition})"),
        ["not all"] => (Never, null),
        ["not screen"] => ("print", null),
        [var type, ..] when type.StartsWith("not ", StringComparison.Ordinal) => ("screen", null),
        [var type, var condition] => (type, condition),
        _ => (query == "all" ? null : query, null),
    };
}
