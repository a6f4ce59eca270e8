using System.ComponentModel;
using System.Globalization;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Pages;

namespace ViewportHub.AspNetCore.Api;

internal static class PageEndpoints
{
    public const string OnSite = "The site that the page must belong to; any unless given.";

    private const int DefaultListed = 100;

    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapGet("", ListAsync).WithSummary("List a site's live pages in the order of their ids; X-Total-Count says how many there are")
            .Produces<PageResource[]>().ProducesProblem(404);
        pages.MapGet("/{id}", GetAsync).WithSummary("Get a live page").Produces<PageResource>().ProducesProblem(404);
    }

    public static async Task<PageResource> RequireAsync(
        this IPageDirectory pages, string id, string? site, CancellationToken cancellationToken) =>
        await pages.FindAsync(id, cancellationToken) is { } page && (string.IsNullOrEmpty(site) || page.Site == site)
            ? page
            : throw Refusal.UnknownPage(id, site);

    private static async Task<IResult> ListAsync(
        [Description("At most this many, from 1 to 1000; 100 unless given.")] string? limit,
        [Description("Only pages whose id comes after this one.")] string? after,
        [Description("Only the pages of the user with this id.")] string? user,
        [AsParameters] SiteRequest call,
        IPageDirectory pages,
        CancellationToken cancellationToken)
    {
        var count = QueryParameters.WholeNumber("limit", limit, DefaultListed, PageQuery.MaxLimit);
        // Listing everybody's pages for a missing id could send one user's data to all.
        if (user is "")
            throw Refusal.Invalid("user", "must not be empty.");
        var list = await pages.ListAsync(new(call.RequireSite().Id, count, after, user), cancellationToken);
        call.Request.HttpContext.Response.Headers["X-Total-Count"] = list.Total.ToString(CultureInfo.InvariantCulture);
        return AdminApi.Json(list.Pages.ToArray());
    }

    private static async Task<IResult> GetAsync(
        string id, [Description(OnSite)] string? site, IPageDirectory pages, CancellationToken cancellationToken) =>
        AdminApi.Json(await pages.RequireAsync(id, site, cancellationToken));
}
