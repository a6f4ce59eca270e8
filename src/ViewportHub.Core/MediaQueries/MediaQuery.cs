using System.Diagnostics.CodeAnalysis;
using ViewportHub.Core.MediaQueries.Css;
using ViewportHub.Core.MediaQueries.Features;

namespace ViewportHub.Core.MediaQueries;

/// <summary>A parsed media query list, which answers for any snapshot as a browser in that state would. It does not change.</summary>
internal sealed class MediaQuery
{
    public const int MaxLength = 2048;
    public const int MaxDepth = 32;
    public const int MaxWarnings = 10;

    private readonly MediaTest[] _queries;

    private MediaQuery(List<MediaTest> queries) => _queries = [.. queries];

    public IEnumerable<MediaTest> Leaves => _queries.SelectMany(query => query.Leaves);

    /// <summary>A sentence for each part that is allowed by CSS, but is probably a mistake.</summary>
    public IReadOnlyList<string> Warnings => [.. Leaves.Select(leaf => leaf.Warning).OfType<string>().Distinct().Take(MaxWarnings)];

    /// <summary>
    /// What its answer depends on; see <see cref="MediaKeys"/>. Where a snapshot has no device size, its own size stands in.
    /// </summary>
    public IReadOnlySet<string> Reads => Leaves.SelectMany(leaf => leaf.Reads).ToHashSet();

    /// <param name="text">The query, without <c>@media</c>.</param>
    /// <param name="query">The result.</param>
    /// <param name="fault">Why there is none. It reads on from the name of the field that held the text.</param>
    public static bool TryParse(string text, [NotNullWhen(true)] out MediaQuery? query, [NotNullWhen(false)] out string? fault)
    {
        (query, fault) = (null, null);
        if (text.Length > MaxLength)
        {
            fault = $"must be at most {MaxLength} characters long.";
            return false;
        }

        try
        {
            query = new(new MediaQueryParser(text).ParseList());
            return true;
        }
        catch (CssSyntaxException error)
        {
            fault = $"is malformed at position {error.Index + 1}: {error.Message}.";
            return false;
        }
    }

    /// <exception cref="FormatException">The text is not a query.</exception>
    public static MediaQuery Parse(string text) =>
        TryParse(text, out var query, out var fault) ? query : throw new FormatException($"The query {fault}");

    /// <summary>What <c>matchMedia</c> would say: a query that comes out unknown does not match. It allocates nothing.</summary>
    public bool Matches(Snapshot snapshot) => Evaluate(snapshot) == true;

    /// <summary>Null if the answer hangs on something unknown.</summary>
    public bool? Evaluate(Snapshot snapshot)
    {
        bool? any = false;
        for (var index = 0; index < _queries.Length && any != true; index++)
            any |= _queries[index].Evaluate(snapshot);
        return any;
    }

    /// <summary>Each comparison of the width with a length that does not itself move with the viewport, in the order of the text.</summary>
    /// <param name="fontSize">What an <c>em</c> is.</param>
    public IEnumerable<(Relation Relation, double Pixels)> WidthEdges(double fontSize = Snapshot.DefaultFontSize)
    {
        var page = new Snapshot { Width = 0, Height = 0, FontSize = fontSize };
        return Leaves.OfType<RangeTest>()
            .Where(test => test is { Feature.Name: MediaKeys.Width, HasMovingValue: false })
            .Select(test => (test.Relation, test.Value.Resolve(page)));
    }

    /// <summary>
    /// One spelling for the many of a query: lower case, range syntax, single spaces, no comments, no <c>only</c>, no spare brackets.
    /// </summary>
    public override string ToString() => string.Join(", ", _queries.AsEnumerable());
}
