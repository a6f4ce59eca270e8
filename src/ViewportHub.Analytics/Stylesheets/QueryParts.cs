using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>One query of a list as its media type and its condition, so that it can be joined with others.</summary>
/// <param name="Type">Null for all types.</param>
/// <param name="Condition">Null for none.</param>
internal readonly record struct QueryParts(string? Type, string? Condition)
{
    public const string Always = "(width >= 0px)";
    public const string Never = "(width < 0px)";

    private const string NoType = "not all";

    public bool IsForOtherMedia => Type is not (null or "screen" or NoType);

    /// <summary>The whole query in a form that can stand in brackets, where CSS allows no type.</summary>
    public string AsCondition => Type switch
    {
        null or "screen" => Condition ?? Always,
        "print" => Join(null, "(overflow-block: paged)", Condition),
        _ => Never,
    };

    /// <summary>A negated type cannot be joined with anything, so it becomes what it means on a screen.</summary>
    /// <param name="query">As <see cref="MediaQuery.ToString"/> spells it.</param>
    public static QueryParts Of(string query) => query.Split(" and ", 2) switch
    {
        [var first, ..] when first.Contains('(') => new(null, query),
        ["not all" or "not screen", var condition] => new(null, $"not ({condition})"),
        [NoType] => new(NoType, null),
        ["not screen"] => new("print", null),
        [var type, ..] when type.StartsWith("not ", StringComparison.Ordinal) => new("screen", null),
        [var type, var condition] => new(type, condition),
        _ => new(query == "all" ? null : query, null),
    };

    /// <summary>Writes a query within a query as one, which CSS has no syntax for.</summary>
    public static string Both(string outer, string inner)
    {
        var (a, b) = (Of(outer), Of(inner));
        return a.Type == NoType || b.Type == NoType || (a.Type is not null && b.Type is not null && a.Type != b.Type)
            ? NoType
            : Join(a.Type ?? b.Type, a.Condition, b.Condition);
    }

    private static string Join(string? type, params string?[] conditions)
    {
        string?[] parts = [type, .. conditions.OfType<string>().Select(condition => $"({condition})")];
        return parts.Any(part => part is not null) ? string.Join(" and ", parts.OfType<string>()) : "all";
    }
}
