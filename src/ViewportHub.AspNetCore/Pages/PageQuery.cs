namespace ViewportHub.AspNetCore.Pages;

/// <summary>A site's first pages in the order of their ids; with <paramref name="After"/>, those that follow that id.</summary>
internal sealed record PageQuery(string Site, int Limit, string? After = null);
