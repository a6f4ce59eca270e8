using ViewportHub.Analytics.Reports;
using ViewportHub.Core.MediaQueries;

namespace ViewportHub.Analytics.Stylesheets;

/// <summary>Decides whether a query is unused, which people take as leave to delete its rules.</summary>
internal static class QueryVerdict
{
    /// <summary>An unused query's true share of views is below this.</summary>
    private const double MaxShare = 0.005;

    /// <param name="entry">The query.</param>
    /// <param name="matched">The views that matched it at any time.</param>
    /// <param name="views">All views.</param>
    public static (string Verdict, string? Note) Judge(SheetQuery entry, long matched, long views)
    {
        if (matched > 0)
            return (Verdicts.Used, null);

        var onScreens = entry.Members.Where(member => !QueryParts.Of(member).IsForOtherMedia).ToList();
        if (onScreens.Count == 0)
            return (Verdicts.NotJudged, "It is not for screens, and views are recorded only on screens.");
        var leaves = onScreens.SelectMany(member => MediaQuery.TryParse(member, out var query, out _) ? query.Leaves : entry.Leaves);
        if (leaves.Select(WhyNotJudged).FirstOrDefault(reason => reason is not null) is { } reason)
            return (Verdicts.NotJudged, reason);
        if (!Confidence.IsBelow(0, views, MaxShare))
            return (Verdicts.TooFewViews, null);

        var isAlsoForOthers = entry.Members.Any(member =>
            QueryParts.Of(member).IsForOtherMedia || member.StartsWith("not screen", StringComparison.Ordinal));
        return (Verdicts.Unused, isAlsoForOthers ? "Only its part for screens is unused. Keep the rules for the other media." : null);
    }

    private static string? WhyNotJudged(MediaTest leaf)
    {
        if (leaf is UnknownTest)
        {
            return leaf.ToString().TrimStart('(', ' ').StartsWith("--", StringComparison.Ordinal)
                ? "It uses a name that no @custom-media in this file resolves: it is not defined, or is defined by itself."
                : "The hub does not know a part of it, and some browser may.";
        }

        var feature = (leaf as FeatureTest)?.Feature ?? (leaf as RangeTest)?.Feature;
        return (feature?.Name, leaf.ToString()) switch
        {
            ("forced-colors" or "inverted-colors" or "prefers-contrast" or "monochrome" or "grid", _)
                or ("prefers-reduced-motion" or "prefers-reduced-transparency" or "prefers-reduced-data", _)
                or (_, "(pointer: none)" or "(any-pointer: none)" or "(pointer)" or "(any-pointer)") =>
                "It serves accessibility, however few need it.",
            ("scripting", _) => "A browser that runs no script records no view.",
            ("overflow-block" or "overflow-inline" or "update" or "scan", _) => "It can hold on paper or on media that record no view.",
            ("display-mode" or "device-posture" or "horizontal-viewport-segments" or "vertical-viewport-segments", _) =>
                "It is for an installed app, a full screen or a folding device, which views can miss.",
            _ => null,
        };
    }
}
