using System.Security.Claims;
using System.Text.Json;

namespace ViewportHub;

/// <summary>Something that happened on a page.</summary>
public abstract class PageContext
{
    private protected PageContext(ConnectedPage page) => (Page, User, Attributes) = (page, page.User, page.Attributes);

    /// <summary>The page, and the way to answer it.</summary>
    public ConnectedPage Page { get; }

    /// <summary>The id of the page's site.</summary>
    public string Site => Page.Site;

    /// <summary>Whose the page was when this happened.</summary>
    public ClaimsPrincipal User { get; }

    /// <summary>The page's <see cref="ConnectedPage.Attributes"/> when this happened.</summary>
    public IReadOnlyDictionary<string, JsonElement> Attributes { get; }
}
