using ViewportHub.Core.Validation;

namespace ViewportHub.Server.Endpoints;

/// <summary>
/// Adds a reason to routing's bare 404 and 405. Only the standalone server does this, since in another app the rest of <c>/api</c> belongs
/// to that app.
/// </summary>
internal static class UnknownRoutes
{
    public static void Explain(ProblemDetailsContext context)
    {
        var (request, response) = (context.HttpContext.Request, context.HttpContext.Response);
        var path = Faults.Echo(request.Path.Value ?? "");
        context.ProblemDetails.Detail ??= response.StatusCode switch
        {
            StatusCodes.Status404NotFound =>
                $"There is no route {path}. Those of the API are listed at {request.PathBase}/openapi/v1.json.",
            StatusCodes.Status405MethodNotAllowed => $"{path} takes {response.Headers.Allow}, not {Faults.Echo(request.Method)}.",
            _ => null,
        };
    }
}
