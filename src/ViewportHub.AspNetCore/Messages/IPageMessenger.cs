namespace ViewportHub;

/// <summary>The one way from code, REST and subscribers to pages that are named rather than at hand. A backplane replaces it.</summary>
internal interface IPageMessenger
{
    /// <summary>Gives the number of pages that the message is on its way to. It never waits for a page.</summary>
    ValueTask<int> SendAsync(Audience audience, OutgoingMessage message, CancellationToken cancellationToken);
}

internal abstract record Audience;

internal sealed record OnePage(string Id) : Audience;

/// <summary>A site's pages; with <paramref name="Where"/>, only those on which that boundary holds.</summary>
internal sealed record SitePages(string Site, string? Where) : Audience;
