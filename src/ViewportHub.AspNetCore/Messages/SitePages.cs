namespace ViewportHub.AspNetCore.Messages;

/// <summary>A site's pages; with <paramref name="Where"/>, only those on which that boundary holds.</summary>
internal sealed record SitePages(string Site, string? Where) : Audience;
