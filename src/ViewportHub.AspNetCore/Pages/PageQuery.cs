namespace ViewportHub.AspNetCore.Pages;

/// <summary>
/// The first pages of a site, or of one user on it, in the order of their ids; with <paramref name="After"/>, those that follow that id.
/// </summary>
internal sealed record PageQuery(string Site, int Limit, string? After = null, string? User = null)
{
    public const int MaxLimit = 1000;
}
