using ViewportHub.Analytics.Api;
using ViewportHub.AspNetCore.Api;
using ViewportHub.AspNetCore.Guards;

namespace ViewportHub.Analytics.Dashboard;

/// <summary>
/// What a read-only link can call. These few routes are mapped apart, so that one which is added to the admin API is never among them.
/// Each must be about the site in <c>?site=</c> alone, which is the one that the guard checks.
/// </summary>
internal static class SharedEndpoints
{
    public static void Map(IEndpointRouteBuilder app, RouteGroupBuilder shared)
    {
        shared.MapGet("/session", () => AdminApi.Json(new { Shared = true })).AllowAnonymous();

        var api = shared.MapGroup("/api");
        app.ServiceProvider.GetRequiredService<LinkGuard>().Protect(app, api, AdminKey.NeededBy);
        api.AddEndpointFilter(AdminApi.AnswerRefusalsAsync);
        QueryParameters.RefuseUnknown(api);
        api.MapGet("/sites", DescribeSite);
        // Any visitor's page can read these too.
        api.MapGet("/boundaries", ([AsParameters] SiteRequest call) => AdminApi.Json(BoundaryResource.AllOf(call.RequireSite())));
        ReportEndpoints.Map(api);
    }

    // Path rules are left out, since they name what must not be seen.
    private static IResult DescribeSite([AsParameters] SiteRequest call)
    {
        var site = call.RequireSite();
        return AdminApi.Json(new[] { new { site.Id, site.Settings.TimeZone, site.Settings.Recording, site.Stored.Revision } });
    }
}
