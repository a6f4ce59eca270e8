using System.ComponentModel;

namespace ViewportHub.Analytics.Stylesheets;

internal sealed record Audit(
    string Site,
    DateOnly From,
    DateOnly To,
    long Views,
    IReadOnlyList<AuditRow> Rows,
    [property: Description("Neighboring ranges with widths between them that are in neither.")] IReadOnlyList<SeamRow> Gaps,
    [property: Description("Neighboring ranges that both include the width at which they meet.")] IReadOnlyList<SeamRow> Overlaps,
    [property: Description("What could not be read.")] IReadOnlyList<SheetProblem> Problems,
    [property: Description("The @container and @import rules, on which views can say nothing.")] IReadOnlyList<SkippedRule> NotJudged);
