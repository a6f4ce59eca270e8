using System.Globalization;
using Microsoft.AspNetCore.Http.Metadata;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

/// <summary>
/// The query parameters of one route, kept in its metadata. They come from its handler's signature, as those in the OpenAPI
/// description do. Any other is refused: passing over a mistyped <c>site</c> would edit the default site.
/// </summary>
internal sealed class QueryParameters(string[] names)
{
    public static void RefuseUnknown(RouteGroupBuilder routes)
    {
        ((IEndpointConventionBuilder)routes).Finally(route => route.Metadata.Add(Of((RouteEndpointBuilder)route)));
        routes.AddEndpointFilter((context, next) =>
        {
            var http = context.HttpContext;
            http.GetEndpoint()!.Metadata.GetRequiredMetadata<QueryParameters>().Check(http.Request.Query);
            return next(context);
        });
    }

    /// <summary>A number from 1 up. As for every parameter, an empty value counts as none.</summary>
    public static int WholeNumber(string name, string? text, int unlessGiven, int most) =>
        string.IsNullOrEmpty(text) ? unlessGiven
        : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= most ? number
        : throw Refusal.Invalid(name, $"must be a whole number from 1 to {most}.");

    // Handlers take each parameter as text, so that a bad one gets a refusal that names it.
    private static QueryParameters Of(RouteEndpointBuilder route) => new([.. route.Metadata.OfType<IParameterBindingMetadata>()
        .Where(parameter => parameter.ParameterInfo.ParameterType == typeof(string))
        .Select(parameter =>
            parameter.ParameterInfo.GetCustomAttributes(inherit: true).OfType<IFromQueryMetadata>().FirstOrDefault()?.Name
            ?? parameter.Name)
        .Where(name => route.RoutePattern.GetParameter(name) is null)]);

    // These are how clients defeat a cache, or carry a token for the app's own authentication.
    private static bool IsIgnored(string name) => name is ['_', ..] or "access_token";

    private void Check(IQueryCollection query)
    {
        var faults = new Faults();
        foreach (var (name, values) in query.Where(given => !IsIgnored(given.Key)))
        {
            if (!names.Contains(name, StringComparer.OrdinalIgnoreCase))
            {
                faults.Add(
                    name is "" ? "=" : name,
                    $"is not a parameter. This route takes{(names is [] ? " none" : $": {string.Join(", ", names)}")}.");
            }
            else if (values.Count > 1)
            {
                faults.Add(name, "is given more than once.");
            }
        }

        Refusal.ThrowIfAny(faults);
    }
}
