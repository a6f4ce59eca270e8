namespace ViewportHub.Analytics.Reports;

internal sealed record MemberScrollMap(
    string Name, string Group, long Views, long Scrollable, long NeverScrolled, Fold Fold, IReadOnlyList<ScrollMapRow> Rows);
