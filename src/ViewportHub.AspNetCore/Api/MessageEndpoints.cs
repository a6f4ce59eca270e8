using System.ComponentModel;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Messages;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Handlers;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

internal static class MessageEndpoints
{
    public static void Map(RouteGroupBuilder pages)
    {
        pages.MapPost("/{id}/messages", SendToPageAsync).WithSummary("Send a message to one page")
            .Takes<PageMessageRequest>().Produces<MessageResponse>().ProducesProblem(404);
        pages.MapPost("/messages", SendToSiteAsync).WithSummary("Send a message to a site's pages: all, or those where a boundary holds")
            .Takes<SiteMessageRequest>().Produces<MessageResponse>().ProducesProblem(404);
    }

    public static Task<OutgoingMessage> ReadMessageAsync(this HttpRequest request) =>
        request.ReadAsync((json, faults) => JsonFields.Open(json, faults) is { } fields ? ReadMessage(fields, faults) : null);

    private static async Task<IResult> SendToPageAsync(
        string id,
        [Description(PageEndpoints.OnSite)] string? site,
        HttpRequest request,
        IPageDirectory directory,
        IPageMessenger messenger,
        CancellationToken cancellationToken)
    {
        var message = await request.ReadMessageAsync();
        if (!string.IsNullOrEmpty(site))
            await directory.RequireAsync(id, site, cancellationToken);
        var pages = await messenger.SendAsync(new OnePage(id), message, cancellationToken);
        return pages > 0 ? AdminApi.Json(new MessageResponse(pages)) : Refusal.UnknownPage(id, site);
    }

    private static async Task<IResult> SendToSiteAsync(
        [Description("The site's id; `default` unless given.")] string? site,
        HttpRequest request,
        SiteCatalog sites,
        IPageMessenger messenger,
        CancellationToken cancellationToken)
    {
        var siteId = sites.Require(site).Id;
        var (where, message) = await request.ReadAsync((json, faults) =>
            JsonFields.Open(json, faults) is { } fields ? (ReadWhere(fields, faults), ReadMessage(fields, faults)) : default);
        return AdminApi.Json(new MessageResponse(await messenger.SendAsync(new SitePages(siteId, where), message!, cancellationToken)));
    }

    // An id that the site lacks is no fault: pages can have boundaries of their own.
    private static string? ReadWhere(JsonFields fields, Faults faults)
    {
        var where = fields.Text("where");
        if (where is not null && !Names.IsValid(where))
            faults.Add("where", $"is a boundary's id, so it {Names.Rule}");
        return where;
    }

    private static OutgoingMessage? ReadMessage(JsonFields fields, Faults faults)
    {
        var name = fields.Any("name") is { } given ? JsonFields.AsText(given) : null;
        var message = OutgoingMessage.Check(name, fields.Any("data"), faults);
        fields.RefuseTheRest();
        return message;
    }
}
