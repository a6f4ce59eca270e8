using System.ComponentModel;

namespace ViewportHub.Analytics.Stylesheets;

internal sealed record AuditRow(
    [property: Description("With `query`, it makes a boundary.")] string Id,
    [property: Description("In one spelling, and with the conditions of the rules around it.")] string Query,
    [property: Description("As it is first written in the file.")] string Text,
    int Line,
    int Rules,
    long Matching,
    double Share,
    [property: Description("The verdict is `unused`.")] bool Unused,
    [property: Description("An earlier query that differs from it by at most 10 pixels of width.")] string? NearDuplicateOf,
    IReadOnlyList<string> Warnings,
    int Column,
    [property: Description("`used`, `unused`, `too-few-views` or `not-judged`.")] string Verdict,
    [property: Description("Why it is not judged, or which part of it is.")] string? Note,
    [property: Description("Views that matched as they opened or later, as when a phone was turned.")] long EverMatching);
