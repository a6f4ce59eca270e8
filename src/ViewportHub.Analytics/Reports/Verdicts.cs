namespace ViewportHub.Analytics.Reports;

/// <summary>The values of <c>verdict</c> in the reports.</summary>
internal static class Verdicts
{
    public const string Crowded = "crowded";
    public const string Quiet = "quiet";
    public const string Used = "used";
    public const string Unused = "unused";
    public const string NotJudged = "not-judged";
    public const string Suggested = "suggested";
    public const string TooAlike = "too-alike";
    public const string TooFewViews = "too-few-views";
}
