using System.ComponentModel;
using Microsoft.AspNetCore.Http.Features;
using ViewportHub.AspNetCore.Messages;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.AspNetCore.Api;

internal static class UserEndpoints
{
    private const string OnSite = "The id of the user's site; `default` unless given.";

    public static void Map(RouteGroupBuilder users)
    {
        users.MapPost("/{id}/messages", SendAsync).WithSummary("Send a message to all of a user's pages")
            .Takes<PageMessageRequest>().Produces<MessageResponse>().ProducesProblem(404);
        users.MapDelete("/{id}/pages", SignOutAsync).WithSummary("Sign a user out: their pages become anonymous, and their tokens void")
            .Produces<MessageResponse>().ProducesProblem(404);
    }

    private static async Task<IResult> SendAsync(
        string id,
        [Description(OnSite)] string? site,
        HttpRequest request,
        SiteCatalog sites,
        IPageMessenger messenger,
        CancellationToken cancellationToken)
    {
        var audience = new UserPages(sites.Require(site).Id, Unescaped(id, request));
        return AdminApi.Json(new MessageResponse(await messenger.SendAsync(audience, await request.ReadMessageAsync(), cancellationToken)));
    }

    private static async Task<IResult> SignOutAsync(
        string id, [Description(OnSite)] string? site, HttpRequest request, SiteCatalog sites, UserSignOut signOut) =>
        AdminApi.Json(new MessageResponse(await signOut.RunAsync(sites.Require(site).Id, Unescaped(id, request))));

    // A user's id can hold a slash. Routing gives %2F both for that and for a literal "%2F", so only the raw address tells which.
    private static string Unescaped(string id, HttpRequest request) =>
        id.Contains("%2F", StringComparison.OrdinalIgnoreCase)
        && request.HttpContext.Features.Get<IHttpRequestFeature>()?.RawTarget.Split('?')[0].TrimEnd('/').Split('/') is [.., var raw, _]
            ? Uri.UnescapeDataString(raw)
            : id;
}
