using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

internal static class BoundaryEndpoints
{
    public static void Map(RouteGroupBuilder boundaries)
    {
        boundaries.MapGet("", List).WithSummary("List a site's boundaries").Produces<Boundary[]>().ProducesProblem(404);
        boundaries.MapPost("", CreateAsync).WithSummary("Create a boundary").Takes<Boundary>().Produces<Boundary>(201).ProducesProblem(409);
        boundaries.MapPut("", ReplaceAllAsync).WithSummary("Replace all stored boundaries, or none")
            .Takes<Boundary[]>().Produces<Boundary[]>().ProducesProblem(409).ProducesProblem(412);
        boundaries.MapGet("/{id}", Get).WithSummary("Get a boundary and its ETag").Produces<Boundary>().ProducesProblem(404);
        boundaries.MapPut("/{id}", PutAsync).WithSummary("Create or replace a boundary; obeys If-Match")
            .Takes<Boundary>().Produces<Boundary>().Produces<Boundary>(201).ProducesProblem(409).ProducesProblem(412);
        boundaries.MapDelete("/{id}", DeleteAsync).WithSummary("Delete a boundary; obeys If-Match")
            .Produces(204).ProducesProblem(404).ProducesProblem(409).ProducesProblem(412);
    }

    private static IResult List([AsParameters] SiteRequest call) => call.Request.Tagged(BoundaryResource.AllOf(call.RequireSite()));

    private static IResult Get(string id, [AsParameters] SiteRequest call) => call.Request.Tagged(Require(call.RequireSite(), id));

    private static async Task<IResult> CreateAsync([AsParameters] SiteRequest call)
    {
        var boundary = await call.Request.ReadAsync((json, faults) => BoundaryJson.Read(json, faults));
        var edited = await call.EditAsync((site, edits) => site.Boundaries.Find(boundary.Id) is null or { Source: not BoundarySource.Api }
            ? edits.Put(boundary)
            : throw Refusal.Conflict("id", $"'{boundary.Id}' exists already. Use PUT to replace it."));

        call.Request.HttpContext.Response.Headers.Location =
            call.Request.LocationOf(boundary.Id) + (call.SiteId is null ? "" : $"?site={edited.Id}");
        return call.Request.Tagged(Require(edited, boundary.Id), StatusCodes.Status201Created);
    }

    private static async Task<IResult> PutAsync(string id, [AsParameters] SiteRequest call)
    {
        var boundary = await call.Request.ReadAsync((json, faults) => BoundaryJson.Read(json, faults, defaultId: id));
        if (boundary.Id != id)
            throw Refusal.Invalid("id", $"is '{boundary.Id}' in the body, but '{Faults.Echo(id)}' in the address.");

        BoundaryResource? replaced = null;
        var edited = await call.EditAsync((site, edits) =>
        {
            call.Request.CheckPreconditions(replaced = BoundaryResource.Find(site, id));
            return edits.Put(boundary);
        });
        return call.Request.Tagged(Require(edited, id), replaced is null ? StatusCodes.Status201Created : StatusCodes.Status200OK);
    }

    private static async Task<IResult> ReplaceAllAsync([AsParameters] SiteRequest call)
    {
        var boundaries = await call.Request.ReadAsync((json, faults) =>
            BoundaryJson.ReadSet(json, faults, call.Limits.MaxBoundariesPerSite));
        var edited = await call.EditAsync((site, edits) =>
        {
            call.Request.CheckPreconditions(BoundaryResource.AllOf(site));
            return edits.ReplaceAll(boundaries);
        });
        return call.Request.Tagged(BoundaryResource.AllOf(edited));
    }

    private static async Task<IResult> DeleteAsync(string id, [AsParameters] SiteRequest call)
    {
        await call.EditAsync((site, edits) =>
        {
            call.Request.CheckPreconditions(Require(site, id));
            return edits.Delete(id);
        });
        return Results.NoContent();
    }

    private static BoundaryResource Require(Site site, string id) =>
        BoundaryResource.Find(site, id) ?? throw Refusal.UnknownBoundary(site.Id, id);
}
