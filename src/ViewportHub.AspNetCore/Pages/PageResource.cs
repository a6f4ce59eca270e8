using System.ComponentModel;

namespace ViewportHub.AspNetCore.Pages;

internal sealed record PageResource(
    string Id,
    string Site,
    [property: Description("The ids of the boundaries that hold.")] IReadOnlyList<string> Matching,
    Snapshot Snapshot)
{
    public static PageResource Of(ConnectedPage page)
    {
        var viewport = page.Viewport;
        return new(page.Id, page.Site, viewport.Matching, viewport.Snapshot);
    }
}
