using System.Globalization;
using Microsoft.AspNetCore.Mvc;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Errors;

/// <summary>Why a request is not served. It can be thrown from any depth, and is written as RFC 9457 problem details.</summary>
internal sealed class Refusal(int status, string detail, Faults? faults = null) : Exception(detail), IResult
{
    public int Status => status;

    public Faults? Faults => faults;

    public int RetryAfterSeconds { get; init; } = 10;

    /// <summary>The value of <c>WWW-Authenticate</c>.</summary>
    public string? Challenge { get; init; }

    public static Refusal Invalid(string field, string message) => Invalid(new Faults { { field, message } });

    public static Refusal Invalid(Faults faults) => new(StatusCodes.Status400BadRequest, string.Join(" ", faults.Select(Named)), faults);

    public static Refusal Conflict(string field, string message) =>
        new(StatusCodes.Status409Conflict, $"{field} {message}", new Faults { { field, message } });

    public static Refusal NotFound(string detail) => new(StatusCodes.Status404NotFound, detail);

    public static Refusal UnknownBoundary(string site, string id) =>
        NotFound($"The site '{site}' has no boundary '{Faults.Echo(id)}'.");

    public static Refusal UnknownPage(string id, string? site) =>
        NotFound($"No page '{Faults.Echo(id)}' is connected{(string.IsNullOrEmpty(site) ? "" : $" to the site '{Faults.Echo(site)}'")}.");

    public static Refusal UnknownSite(string id) => NotFound(
        $"There is no site '{Faults.Echo(id)}'. Check data-site, or create it: "
        + "by POST /api/sites, under the setting ViewportHub:Sites, or by AddSite in code.");

    public static void ThrowIfAny(Faults faults)
    {
        if (faults.Count > 0)
            throw Invalid(faults);
    }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        if (Challenge is not null)
            httpContext.Response.Headers.WWWAuthenticate = Challenge;
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            httpContext.Response.Headers.RetryAfter = RetryAfterSeconds.ToString(CultureInfo.InvariantCulture);

        var problem = faults is null
            ? new ProblemDetails()
            : new HttpValidationProblemDetails(faults.Select(Named).GroupBy(fault => fault.Field)
                .ToDictionary(field => field.Key, field => field.Select(fault => fault.ToString()).ToArray()));
        (problem.Status, problem.Detail) = (status, Message);
        return TypedResults.Problem(problem).ExecuteAsync(httpContext);
    }

    private static Fault Named(Fault fault) => fault.Field == "" ? fault with { Field = "body" } : fault;
}
