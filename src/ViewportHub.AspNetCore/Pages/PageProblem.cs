namespace ViewportHub.AspNetCore.Pages;

/// <summary>Pages that were refused or left out. It has no path, since a path can name a user or hold a secret.</summary>
/// <param name="Cause">Why.</param>
/// <param name="Site">The site that they asked for. If there is no such site, this is a stranger's text.</param>
/// <param name="Origin">Their Origin header, which is a stranger's text.</param>
/// <param name="Detail">For a full hub, the limit that was reached; for an unknown site, the site that was probably meant.</param>
/// <param name="SecondsAgo">The age of the latest. It is no date, so that the clocks of nodes and browsers need not agree.</param>
internal sealed record PageProblem(ProblemCause Cause, string Site, string? Origin, string? Detail, int SecondsAgo);
