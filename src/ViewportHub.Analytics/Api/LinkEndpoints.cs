using System.Security.Cryptography;
using System.Text.Json;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.Analytics.Api;

/// <summary>Makes and revokes read-only links. They are stored with their site, so they reach every node and end with it.</summary>
internal static class LinkEndpoints
{
    private const int MaxLinks = 100;
    private const int MaxNameLength = 100;

    public static void Map(RouteGroupBuilder api)
    {
        var links = api.MapGroup("/sites/{id}/links").WithTags("Sites").ProducesProblem(404);
        links.MapGet("", List).WithSummary("List a site's read-only links, without their secrets").Produces<LinkResource[]>();
        links.MapPost("", CreateAsync).WithSummary("Create a read-only link to a site's reports")
            .Takes<LinkRequest>().Produces<LinkResource>(201).ProducesProblem(409);
        links.MapDelete("/{link}", RevokeAsync).WithSummary("Revoke a read-only link").Produces(204);
    }

    private static IResult List(string id, SiteCatalog sites) =>
        AdminApi.Json((sites.Require(id).Stored.Settings.ReportLinks ?? []).Select(LinkResource.Of).ToArray());

    private static async Task<IResult> CreateAsync(string id, HttpRequest request, SiteCatalog sites, TimeProvider time)
    {
        var name = await request.ReadAsync(ReadName);
        var secret = RandomNumberGenerator.GetHexString(40, lowercase: true);
        var link = new ReportLink(
            RandomNumberGenerator.GetHexString(12, lowercase: true), name, time.GetUtcNow(), AdminKey.DigestOf(secret));
        await EditAsync(id, request, sites, links => links.Count < MaxLinks
            ? [.. links, link]
            : throw Refusal.Conflict("site", $"has {MaxLinks} links, which is the most. Revoke one first."));
        return AdminApi.Json(LinkResource.Of(link) with { Secret = secret }, StatusCodes.Status201Created);
    }

    private static async Task<IResult> RevokeAsync(string id, string link, HttpRequest request, SiteCatalog sites)
    {
        await EditAsync(id, request, sites, links => links.Any(one => one.Id == link)
            ? [.. links.Where(one => one.Id != link)]
            : throw Refusal.NotFound($"The site '{id}' has no link '{Faults.Echo(link)}'."));
        return Results.NoContent();
    }

    private static Task<Site> EditAsync(
        string id, HttpRequest request, SiteCatalog sites, Func<IReadOnlyList<ReportLink>, ReportLink[]> edit) =>
        sites.EditAsync(id, _ =>
        {
            // An edit would create a site that does not exist.
            var stored = sites.Require(id).Stored;
            return stored with { Settings = stored.Settings with { ReportLinks = edit(stored.Settings.ReportLinks ?? []) } };
        }, request.HttpContext.RequestAborted);

    private static string? ReadName(JsonElement json, Faults faults)
    {
        if (JsonFields.Open(json, faults) is not { } fields)
            return null;
        var name = fields.Text("name")?.Trim();
        fields.RefuseTheRest();
        if (name is not { Length: > 0 and <= MaxNameLength } || name.Any(char.IsControl))
            faults.Add("name", $"must say who the link is for, in 1 to {MaxNameLength} characters and no control one.");
        return name;
    }
}
