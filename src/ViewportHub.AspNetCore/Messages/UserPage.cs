using System.Text.Json;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.Core.Events;

namespace ViewportHub;

/// <summary>One of a user's pages, on any node, as it was when it was listed.</summary>
public sealed class UserPage
{
    private readonly PageResource _page;

    internal UserPage(PageResource page) => _page = page;

    /// <summary>The page's id, for <see cref="LivePages.SendToPageAsync"/>.</summary>
    public string Id => _page.Id;

    /// <summary>Its size, scroll position and path.</summary>
    public Snapshot Snapshot => _page.Snapshot;

    /// <summary>The ids of the boundaries that hold.</summary>
    public IReadOnlyList<string> Matching => _page.Matching;

    /// <inheritdoc cref="ConnectedPage.Attributes" />
    public IReadOnlyDictionary<string, JsonElement> Attributes => _page.Attributes ?? PageAttributes.None;
}
