namespace ViewportHub.AspNetCore.Pages;

/// <param name="Problems">The latest first.</param>
/// <param name="Nodes">How many nodes they come from.</param>
/// <param name="IsPartial">Some node of the cluster could not be asked, or did not answer.</param>
internal sealed record ProblemList(IReadOnlyList<PageProblem> Problems, int Nodes = 1, bool IsPartial = false)
{
    /// <summary>Each cause has its own share, so that many pages with one cause cannot hide another.</summary>
    public const int MaxPerCause = 3;

    public static ProblemList Of(IEnumerable<PageProblem> problems) => new(
    [
        .. problems.OrderBy(problem => problem.SecondsAgo)
            .DistinctBy(problem => (problem.Cause, problem.Site, problem.Origin))
            .GroupBy(problem => problem.Cause)
            .SelectMany(cause => cause.Take(MaxPerCause))
            .OrderBy(problem => problem.SecondsAgo),
    ]);
}
