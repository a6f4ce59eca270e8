using System.Text.Json;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

internal static class SiteEndpoints
{
    public static void Map(RouteGroupBuilder sites)
    {
        sites.MapGet("", List).WithSummary("List the sites").Produces<SiteResource[]>();
        sites.MapPost("", CreateAsync).WithSummary("Create a site").Takes<SiteResource>().Produces<SiteResource>(201).ProducesProblem(409);
        sites.MapGet("/{id}", Get).WithSummary("Get a site and its ETag").Produces<SiteResource>().ProducesProblem(404);
        sites.MapPut("/{id}", PutAsync).WithSummary("Create a site, or replace its settings; its boundaries stay")
            .Takes<SiteResource>().Produces<SiteResource>().Produces<SiteResource>(201).ProducesProblem(409).ProducesProblem(412);
        sites.MapDelete("/{id}", DeleteAsync).WithSummary("Delete a site with its boundaries and page views, and disconnect its pages")
            .Produces(204).ProducesProblem(404).ProducesProblem(409).ProducesProblem(412);
    }

    private static IResult List(SiteCatalog sites) => AdminApi.Json(sites.All.Select(SiteResource.Of).ToArray());

    private static IResult Get(string id, HttpRequest request, SiteCatalog sites) => request.Tagged(SiteResource.Of(sites.Require(id)));

    private static async Task<IResult> CreateAsync(HttpRequest request, SiteCatalog sites)
    {
        var given = await request.ReadAsync((json, faults) => Read(json, faults, defaultId: null));
        var created = await sites.EditAsync(
            given.Id,
            site => sites.Find(site.Id) is null
                ? Apply(given, site)
                : throw Refusal.Conflict("id", $"'{site.Id}' exists already. Use PUT to change it."),
            request.HttpContext.RequestAborted);

        request.HttpContext.Response.Headers.Location = request.LocationOf(created.Id);
        return request.Tagged(SiteResource.Of(created), StatusCodes.Status201Created);
    }

    private static async Task<IResult> PutAsync(string id, HttpRequest request, SiteCatalog sites)
    {
        var given = await request.ReadAsync((json, faults) => Read(json, faults, defaultId: id));
        if (given.Id != id)
            throw Refusal.Invalid("id", $"is '{given.Id}' in the body, but '{Faults.Echo(id)}' in the address.");

        var existed = false;
        var edited = await sites.EditAsync(id, site =>
        {
            existed = sites.Find(id) is not null;
            request.CheckPreconditions(existed ? SiteResource.Of(site) : null);
            RefuseIfDeclared("allowedOrigins", site.Declared?.Settings.AllowedOrigins, given.Settings.AllowedOrigins);
            RefuseIfDeclared("pace", site.Declared?.Settings.Pace, given.Settings.Pace);
            RefuseIfDeclared("recording", site.Declared?.Settings.Recording, given.Settings.Recording);
            RefuseIfDeclared("honorGpc", site.Declared?.Settings.HonorGpc, given.Settings.HonorGpc);
            RefuseIfDeclared("recordBots", site.Declared?.Settings.RecordBots, given.Settings.RecordBots);
            RefuseIfDeclared("recordFrames", site.Declared?.Settings.RecordFrames, given.Settings.RecordFrames);
            RefuseIfDeclared("pathRules", site.Declared?.Settings.PathRules, given.Settings.PathRules);
            RefuseIfDeclared("requireToken", site.Declared?.Settings.RequireToken, given.Settings.RequireToken);
            RefuseIfDeclared("timeZone", site.Declared?.Settings.TimeZone, given.Settings.TimeZone);
            return Apply(given, site);
        }, request.HttpContext.RequestAborted);
        return request.Tagged(SiteResource.Of(edited), existed ? StatusCodes.Status200OK : StatusCodes.Status201Created);
    }

    private static async Task<IResult> DeleteAsync(string id, HttpRequest request, SiteCatalog sites)
    {
        await sites.DeleteAsync(id, site =>
        {
            if (site.Declared is not null)
                throw Refusal.Conflict("id", $"'{id}' is the default site or comes from code or configuration, so it cannot be deleted.");
            request.CheckPreconditions(SiteResource.Of(site));
        }, request.HttpContext.RequestAborted);
        return Results.NoContent();
    }

    private static StoredSite Apply(StoredSite given, Site site) => given.Settings.RequireToken == true && site.TokenSecrets is []
        ? throw Refusal.Invalid("requireToken", Site.NeedsTokenSecret)
        : site.Stored with { Settings = given.Settings with { ReportLinks = site.Stored.Settings.ReportLinks } };

    private static void RefuseIfDeclared<T>(string field, T? declared, T? given)
    {
        if (declared is not null && given is not null && ApiJson.Fingerprint(declared) != ApiJson.Fingerprint(given))
            throw Refusal.Conflict(field, "comes from code or configuration, and can be changed only there.");
    }

    private static StoredSite? Read(JsonElement json, Faults faults, string? defaultId)
    {
        if (JsonFields.Open(json, faults) is not { } fields)
            return null;
        var id = fields.Text("id") ?? defaultId;
        var settings = new SiteSettings(
            fields.Texts("allowedOrigins"),
            fields.Integer("pace", SiteSettings.MinPace, SiteSettings.MaxPace),
            fields.Flag("recording"),
            fields.Flag("honorGpc"),
            fields.Flag("recordBots"),
            fields.Flag("recordFrames"),
            fields.Read("pathRules", "an array of rules", rules => ReadPathRules(rules, faults.At("pathRules"))),
            fields.Flag("requireToken"),
            fields.Text("timeZone"));
        fields.RefuseTheRest("revision");

        if (!Site.IsValidId(id))
            faults.Add("id", Site.IdRule);
        settings.Validate(faults);
        return StoredSite.Blank(id!) with { Settings = settings };
    }

    private static PathRule[]? ReadPathRules(JsonElement json, Faults faults) => json.ValueKind == JsonValueKind.Array
        ? [.. json.EnumerateArray().Select((rule, index) => ReadPathRule(rule, faults.At($"[{index}]"))!)]
        : null;

    // An item that is not an object stays in the list as null, so that errors give the right index for each rule.
    private static PathRule? ReadPathRule(JsonElement json, Faults faults)
    {
        if (json.ValueKind != JsonValueKind.Object)
            return null;
        var fields = JsonFields.Open(json, faults)!;
        var rule = new PathRule { Match = fields.Text("match") ?? "", As = fields.Text("as"), Record = fields.Flag("record") };
        fields.RefuseTheRest();
        return rule;
    }
}
