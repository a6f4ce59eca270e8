using System.Text.Json;

namespace ViewportHub;

/// <summary>The routes under <c>/api</c>, and what they share.</summary>
internal static partial class AdminApi
{
    /// <summary>The caller adds the authorization.</summary>
    public static RouteGroupBuilder Map(IEndpointRouteBuilder endpoints)
    {
        var api = endpoints.MapGroup("/api").AddEndpointFilter(AnswerRefusalsAsync).ProducesProblem(StatusCodes.Status401Unauthorized);
        BoundaryEndpoints.Map(api.MapGroup("/boundaries").WithTags("Boundaries"));
        EvaluateEndpoint.Map(api.MapGroup("/evaluate").WithTags("Evaluate"));
        PresetEndpoints.Map(api.MapGroup("/presets").WithTags("Presets"));
        SiteEndpoints.Map(api.MapGroup("/sites").WithTags("Sites"));
        PageEndpoints.Map(api.MapGroup("/pages").WithTags("Pages"));
        return api;
    }

    /// <summary>The app's own serializer options must not change the API.</summary>
    public static IResult Json(object value, int status = StatusCodes.Status200OK) => Results.Json(value, JsonSerializerOptions.Web, statusCode: status);

    public static Site Require(this SiteCatalog sites, string? site) => sites.Find(Site.IdFrom(site)) ?? throw Refusal.UnknownSite(site!);

    /// <summary>Describes a body that <see cref="RequestBody"/> reads. The wildcard leaves the check of the content type to that.</summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route) where T : notnull =>
        route.Accepts<T>("application/json", "*/*").ProducesValidationProblem();

    /// <summary>The address of an item of the collection that was posted to.</summary>
    public static string LocationOf(this HttpRequest request, string id) =>
        $"{(request.PathBase + request.Path).ToUriComponent().TrimEnd('/')}/{Uri.EscapeDataString(id)}";

    private static async ValueTask<object?> AnswerRefusalsAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            return await next(context);
        }
        catch (Refusal refusal)
        {
            return refusal;
        }
        catch (StoreUnavailableException exception)
        {
            LogStoreUnavailable(context.HttpContext.RequestServices.GetRequiredService<ILogger<SiteCatalog>>(), exception);
            return new Refusal(StatusCodes.Status503ServiceUnavailable, $"{exception.Message} Pages go on with the boundaries that they have. Try again later.");
        }
    }

    [LoggerMessage(LogLevel.Error, "A request failed because the store cannot be used")]
    private static partial void LogStoreUnavailable(ILogger logger, Exception exception);
}
