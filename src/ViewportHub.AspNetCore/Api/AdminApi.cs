using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Api;

/// <summary>The routes under <c>/api</c>, and what they share.</summary>
internal static partial class AdminApi
{
    public static RouteGroupBuilder Map(IEndpointRouteBuilder endpoints, Action<RouteGroupBuilder> authorize)
    {
        var api = endpoints.MapGroup("/api").ProducesValidationProblem().ProducesProblem(StatusCodes.Status401Unauthorized);
        authorize(api);
        api.NeverCache();
        api.AddEndpointFilter(AnswerRefusalsAsync);
        QueryParameters.RefuseUnknown(api);
        BoundaryEndpoints.Map(api.MapGroup("/boundaries").WithTags("Boundaries"));
        EvaluateEndpoint.Map(api.MapGroup("/evaluate").WithTags("Evaluate"));
        FirstRenderEndpoints.Map(api.MapGroup("/first-render").WithTags("FirstRender"));
        PresetEndpoints.Map(api.MapGroup("/presets").WithTags("Presets"));
        SiteEndpoints.Map(api.MapGroup("/sites").WithTags("Sites"));
        PageEndpoints.Map(api.MapGroup("/pages").WithTags("Pages"));
        MessageEndpoints.Map(api.MapGroup("/pages").WithTags("Pages"));
        UserEndpoints.Map(api.MapGroup("/users").WithTags("Users"));
        foreach (var part in endpoints.ServiceProvider.GetServices<AdminApiPart>())
            part.Map(api);
        return api;
    }

    /// <summary>The app's own serializer options must not change the API.</summary>
    public static IResult Json(object value, int status = StatusCodes.Status200OK) =>
        Results.Json(value, ApiJson.TypeOf(value), statusCode: status);

    /// <summary>
    /// Describes a body that <see cref="RequestBody"/> reads. The wildcard admits <c>curl -d</c>, which sends a form's content type.
    /// </summary>
    public static RouteHandlerBuilder Takes<T>(this RouteHandlerBuilder route) where T : notnull =>
        route.Accepts<T>("application/json", "*/*").ProducesProblem(StatusCodes.Status413PayloadTooLarge);

    /// <summary>The address of an item of the collection that was posted to.</summary>
    public static string LocationOf(this HttpRequest request, string id) =>
        $"{(request.PathBase + request.Path).ToUriComponent().TrimEnd('/')}/{Uri.EscapeDataString(id)}";

    public static async ValueTask<object?> AnswerRefusalsAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate next)
    {
        try
        {
            RefuseForms(context.HttpContext.Request);
            return await next(context);
        }
        catch (Refusal refusal)
        {
            return refusal;
        }
        catch (BadHttpRequestException exception)
        {
            return new Refusal(exception.StatusCode, $"The body cannot be read. {exception.Message}");
        }
        catch (StoreUnavailableException exception)
        {
            LogStoreUnavailable(context.HttpContext.RequestServices.GetRequiredService<HubLogger<SiteCatalog>>(), exception);
            return new Refusal(
                StatusCodes.Status503ServiceUnavailable,
                $"{exception.Message} Pages go on with the boundaries that they have. Try again later.");
        }
    }

    // Guards against cross-site request forgery. A form on another site can post with the user's cookies, but cannot send these content
    // types or a bearer token. The token alone is enough, since curl -d sends a form's content type.
    private static void RefuseForms(HttpRequest request)
    {
        var hasToken = request.Headers.Authorization.ToString().StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase);
        var isCss = request.ContentType?.StartsWith("text/css", StringComparison.OrdinalIgnoreCase) == true;
        if (HttpMethods.IsPost(request.Method) && !request.HasJsonContentType() && !isCss && !hasToken)
        {
            throw new Refusal(
                StatusCodes.Status415UnsupportedMediaType, "The Content-Type must be application/json, or text/css for a stylesheet.");
        }
    }

    [LoggerMessage(LogLevel.Error, "A request failed because the store cannot be used")]
    private static partial void LogStoreUnavailable(ILogger logger, Exception exception);
}
