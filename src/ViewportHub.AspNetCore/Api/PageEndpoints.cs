using System.ComponentModel;
using System.Globalization;

namespace ViewportHub;

internal sealed record PageResource(string Id, string Site, [property: Description("The ids of the boundaries that hold.")] IReadOnlyList<string> Matching, Snapshot Snapshot)
{
    public static PageResource Of(ConnectedPage page)
    {
        var viewport = page.Viewport;
        return new(page.Id, page.Site, viewport.Matching, viewport.Snapshot);
    }
}

internal static class PageEndpoints
{
    private const int MaxListed = 1000;

    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("", List).WithSummary("List a site's live pages in the order of their ids; X-Total-Count says how many there are")
            .Produces<PageResource[]>().ProducesValidationProblem().ProducesProblem(404);
        pages.MapGet("/{id}", Get).WithSummary("Get a live page").Produces<PageResource>().ProducesProblem(404);
    }

    private static IResult List(
        [Description("At most this many, from 1 to 1000; 100 unless given.")] string? limit,
        [Description("Only pages whose id comes after this one.")] string? after,
        [AsParameters] SiteRequest call,
        LivePages pages)
    {
        if (!int.TryParse(limit ?? "100", CultureInfo.InvariantCulture, out var count) || count is < 1 or > MaxListed)
            throw Refusal.Invalid("limit", $"must be a whole number from 1 to {MaxListed}.");

        var all = pages.List(call.RequireSite().Id);
        call.Request.HttpContext.Response.Headers["X-Total-Count"] = all.Count.ToString(CultureInfo.InvariantCulture);
        return AdminApi.Json(all
            .Where(page => string.CompareOrdinal(page.Id, after) > 0)
            .OrderBy(page => page.Id, StringComparer.Ordinal)
            .Take(count)
            .Select(PageResource.Of));
    }

    private static IResult Get(string id, LivePages pages) =>
        AdminApi.Json(PageResource.Of(pages.Find(id) ?? throw Refusal.UnknownPage(id)));
}
