using ViewportHub.Analytics.Storage;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.Analytics.Reports;

/// <summary>Suggests a ladder, and counts the same views under one that the site has.</summary>
internal static class SuggestionReport
{
    public const int MaxSteps = 8;

    /// <summary>The smallest step then has 25 views.</summary>
    private const int MinViews = 500;

    private const int UsualSteps = 3;

    private static readonly string[] StepNames = ["base", "sm", "md", "lg", "xl", "2xl", "3xl", "4xl"];

    /// <param name="selection">Of which views.</param>
    /// <param name="group">What to compare with; the site's first group on width unless given.</param>
    /// <param name="steps">As many as that group has in use, unless given.</param>
    public static async Task<Suggestion> RunAsync(Selection selection, string? group, int? steps)
    {
        var members = MembersOf(selection, group);
        var counts = await selection.CountByAsync(ViewFields.Width, view => view.Width);
        var widths = new WidthCounts(counts.Select(count => (count.Key, count.Value)));

        var present = members is null ? [] : Steps("present", EdgesOf(members), widths, (_, width) => MemberAt(members, width));
        steps ??= members is null ? UsualSteps : Math.Clamp(present.Count(step => step.Share >= LadderSearch.MinShare), 2, MaxSteps);
        var edges = widths.Total < MinViews ? [] : new LadderSearch(widths).BestEdges(steps.Value - 1);
        var suggested = edges is [] ? [] : Steps("suggested", [.. edges.Select(LadderSearch.EdgeAt)], widths, (step, _) => StepNames[step]);

        var verdict = widths.Total < MinViews ? Verdicts.TooFewViews : edges is [] ? Verdicts.TooAlike : Verdicts.Suggested;
        return new(
            selection.Site.Id, selection.From, selection.To, widths.Total, verdict, SplitBy(suggested), members?.Key, SplitBy(present),
            [.. suggested, .. present]);
    }

    private static IGrouping<string, CompiledBoundary>? MembersOf(Selection selection, string? group)
    {
        var groups = selection.Site.Boundaries.Boundaries.Where(boundary => boundary.Definition.Group is not null)
            .GroupBy(boundary => boundary.Definition.Group!)
            .Where(members => EdgesOf(members).Count > 0);
        return string.IsNullOrEmpty(group)
            ? groups.FirstOrDefault()
            : groups.FirstOrDefault(members => members.Key == group)
                ?? throw Refusal.Invalid("group", $"must be one of the site's groups on width, not '{Faults.Echo(group)}'.");
    }

    // A (max-width: 767px) and a (min-width: 768px) are one edge to their author, and would count its crowd twice.
    private static List<WidthEdge> EdgesOf(IEnumerable<CompiledBoundary> members)
    {
        var edges = SharedEdge.Of(members).ConvertAll(shared => shared.Edge);
        return [.. edges.Where((edge, index) => index == edges.Count - 1 || edges[index + 1].Width - edge.Width > 1)];
    }

    private static string? MemberAt(IEnumerable<CompiledBoundary> members, double width) =>
        members.FirstOrDefault(member => member.Condition.IsMet(new() { Width = width, Height = width }, held: false) == true)?.Id;

    private static List<LadderStep> Steps(string ladder, List<WidthEdge> edges, WidthCounts widths, Func<int, double, string?> nameOf)
    {
        return [.. Enumerable.Range(0, edges.Count + 1).Select(Step)];

        LadderStep Step(int index)
        {
            WidthEdge? start = index == 0 ? null : edges[index - 1], end = index == edges.Count ? null : edges[index];
            var views = (end is null ? widths.Total : widths.Below(end.Value)) - (start is null ? 0 : widths.Below(start.Value));
            var (min, split) = start is { } edge ? (edge.Width, AdviceReport.CrowdAt(edge, widths)) : (0, 0);
            return new(ladder, nameOf(index, min + 0.5), min, end?.Width, views, Figures.Share(views, widths.Total), split);
        }
    }

    private static long? SplitBy(List<LadderStep> steps) => steps is [] ? null : steps.Sum(step => step.Split);
}
