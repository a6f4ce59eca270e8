namespace ViewportHub.AspNetCore.Pages;

/// <summary><paramref name="Total"/> counts all of the site's or the user's pages, listed or not.</summary>
internal sealed record PageList(int Total, IReadOnlyList<PageResource> Pages);
