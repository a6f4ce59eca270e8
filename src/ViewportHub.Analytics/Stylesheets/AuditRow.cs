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
    [property: Description("No view matched, though there are views and it is not for print.")] bool Unused,
    [property: Description("An earlier query that differs from it by at most 10 pixels of width.")] string? NearDuplicateOf,
    IReadOnlyList<string> Warnings);
