using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>A media query of a stylesheet. One that is nested includes the conditions around it.</summary>
internal sealed record SheetQuery(MediaQuery Query, string Text, Position Position)
{
    /// <summary>The number of rules that have it.</summary>
    public int Rules { get; set; }

    public MediaTest[] Leaves { get; } = [.. Query.Leaves];

    /// <summary>The members of its list, as <see cref="MediaQuery.ToString"/> spells them.</summary>
    public string[] Members { get; } = [.. AtRuleReader.SplitList(Query.ToString())];
}
