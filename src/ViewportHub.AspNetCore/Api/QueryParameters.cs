using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http.Metadata;

namespace ViewportHub;

/// <summary>Refuses a parameter that no route of a group takes. Passing over a mistyped <c>site</c> would edit the default site.</summary>
internal static class QueryParameters
{
    public static void RefuseUnknown(RouteGroupBuilder routes)
    {
        ConcurrentDictionary<string, bool> known = new(StringComparer.OrdinalIgnoreCase);
        ((IEndpointConventionBuilder)routes).Finally(route =>
        {
            foreach (var name in NamesIn(route.Metadata))
                known[name] = true;
        });

        routes.AddEndpointFilter((context, next) =>
        {
            // Names with an underscore are never ours, and are how clients carry a token or defeat a cache.
            var unknown = context.HttpContext.Request.Query.Keys.FirstOrDefault(name => !known.ContainsKey(name) && !name.Contains('_'));
            return unknown is null
                ? next(context)
                : throw Refusal.Invalid(unknown, $"is not a parameter. This route takes: {string.Join(", ", NamesIn(context.HttpContext.GetEndpoint()!.Metadata))}.");
        });
    }

    private static IEnumerable<string> NamesIn(IEnumerable<object> metadata) => metadata.OfType<IParameterBindingMetadata>()
        .Where(parameter => parameter.ParameterInfo.ParameterType == typeof(string))
        .Select(parameter => parameter.ParameterInfo.GetCustomAttributes(inherit: true).OfType<IFromQueryMetadata>().FirstOrDefault()?.Name ?? parameter.Name);
}
