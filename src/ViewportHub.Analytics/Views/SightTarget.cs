using System.Globalization;
using System.Runtime.CompilerServices;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Views;

/// <summary>
/// What it means that an element was seen. All of it is in the term, so views from before an edit of the boundary are counted apart.
/// </summary>
/// <param name="Id">The boundary's id.</param>
/// <param name="Metric"><c>inView</c> or <c>seenFor</c>.</param>
/// <param name="At">The percentage or the seconds that it takes.</param>
/// <param name="Element">Its selector. Null for a page's own boundary, whose selector may name a record or a person.</param>
internal sealed record SightTarget(string Id, string Metric, double At, string? Element)
{
    private static readonly ConditionalWeakTable<CompiledBoundary, Term> ByBoundary = [];

    /// <summary>One with an upper end, such as "out of view", says something else.</summary>
    public static bool IsOne(Boundary boundary) =>
        boundary is { Metric: ViewportHub.Metric.InView or ViewportHub.Metric.SeenFor, Max: null }
        && (ThresholdOf(boundary) > 0 || boundary.Inclusion is Inclusion.Neither or Inclusion.Max);

    public static Term TermOf(CompiledBoundary boundary) => ByBoundary.GetValue(boundary, static key =>
    {
        var metric = key.Definition.Metric == ViewportHub.Metric.InView ? "inView" : "seenFor";
        var text = FormattableString.Invariant($"{key.Id} {metric} {ThresholdOf(key.Definition)}");
        return key.Source == BoundarySource.Page
            ? new(TermKind.PageSight, text)
            : new(TermKind.SiteSight, $"{text} {key.Definition.Element}");
    });

    public static SightTarget Parse(string term)
    {
        var parts = term.Split(' ', count: 4);
        return new(parts[0], parts[1], double.Parse(parts[2], CultureInfo.InvariantCulture), parts.ElementAtOrDefault(3));
    }

    private static double ThresholdOf(Boundary boundary) => (boundary.At ?? boundary.Min)?.ToPixels(Snapshot.DefaultFontSize) ?? 0;
}
