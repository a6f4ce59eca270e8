using System.ComponentModel;
using System.Text.Json;
using ViewportHub.Core.Events;

namespace ViewportHub.AspNetCore.Pages;

internal sealed record PageResource(
    string Id,
    string Site,
    [property: Description("The ids of the boundaries that hold.")] IReadOnlyList<string> Matching,
    Snapshot Snapshot,
    [property: Description("Whose it is. Null for an anonymous page.")] PageUser? User = null,
    [property: Description("What its token and the app say of it.")] IReadOnlyDictionary<string, JsonElement>? Attributes = null)
{
    public static PageResource Of(ConnectedPage page)
    {
        var viewport = page.Viewport;
        return new(page.Id, page.Site, viewport.Matching, viewport.Snapshot, PageUser.Of(page.User), page.Attributes);
    }
}
