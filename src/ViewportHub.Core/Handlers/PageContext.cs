using System.Security.Claims;

namespace ViewportHub;

/// <summary>Something that happened on a page.</summary>
public abstract class PageContext
{
    private protected PageContext(ConnectedPage page) => (Page, User) = (page, page.User);

    /// <summary>The page, and the way to answer it.</summary>
    public ConnectedPage Page { get; }

    /// <summary>The id of the page's site.</summary>
    public string Site => Page.Site;

    /// <summary>Who opened the page's connection.</summary>
    public ClaimsPrincipal User { get; }
}
