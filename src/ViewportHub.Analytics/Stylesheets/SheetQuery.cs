using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>A media query of a stylesheet. One that is nested includes the conditions around it.</summary>
internal sealed record SheetQuery(MediaQuery Query, string Text, int Line)
{
    /// <summary>The number of <c>@media</c> rules that have it.</summary>
    public int Rules { get; set; }
}
