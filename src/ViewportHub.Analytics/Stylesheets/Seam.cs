using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Where one query ceases to hold and another begins to, but not at the same point.</summary>
/// <param name="Ends">How the range of the first ends, as one test.</param>
/// <param name="Begins">How the range of the second begins.</param>
/// <param name="IsGap">Some widths match neither. If not, some match both.</param>
/// <param name="Pairs">The queries that meet so, the plainest first.</param>
internal sealed record Seam(string Ends, string Begins, bool IsGap, IReadOnlyList<(QueryEdge Ending, QueryEdge Beginning)> Pairs)
{
    /// <summary>Matches the views that fell into it and met the other conditions of a pair, for as many pairs as fit.</summary>
    public MediaQuery ToQuery()
    {
        var widths = IsGap ? $"not ({Ends} or {Begins})" : $"{Ends} and {Begins}";
        var members =
            from pair in Pairs
            from first in pair.Ending.ConditionsAt(pair.Ending.Pixels - QueryEdge.Step)
            from second in pair.Beginning.ConditionsAt(pair.Beginning.Pixels + QueryEdge.Step)
            select QueryParts.Both(QueryParts.Both(first, second), widths);
        var length = 0;
        var list = string.Join(',', members.Distinct().TakeWhile(member => (length += member.Length + 1) <= MediaQuery.MaxLength));
        return MediaQuery.TryParse(list, out var query, out _) || MediaQuery.TryParse(widths, out query, out _)
            ? query
            : MediaQuery.Parse(QueryParts.Never);
    }
}
