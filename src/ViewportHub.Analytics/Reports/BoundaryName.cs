namespace ViewportHub.Analytics.Reports;

/// <param name="Id">The boundary's id.</param>
/// <param name="Group">Its group when it held.</param>
/// <param name="Source"><c>site</c>, or <c>page</c> for one that pages registered for themselves.</param>
internal sealed record BoundaryName(string Id, string? Group, string Source)
{
    public static BoundaryName Parse(string term, string source) =>
        term.Split(' ') is [var id, var group] ? new(id, group, source) : new(term, null, source);
}
