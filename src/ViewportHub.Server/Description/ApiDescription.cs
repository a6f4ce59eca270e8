using System.Text.Json.Serialization;
using Microsoft.OpenApi;

namespace ViewportHub.Server.Description;

/// <summary>The OpenAPI description. tests/clients generates clients from it, and calls the server with them.</summary>
internal static class ApiDescription
{
    private const string KeyScheme = "adminKey";

    public static void AddApiDescription(this IServiceCollection services)
    {
        // The description follows these options, and would let every number be a string too. The API has options of its own.
        services.ConfigureHttpJsonOptions(json => json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict);
        services.AddOpenApi(options => options
            .AddDocumentTransformer((document, _, _) => Describe(document))
            .AddOperationTransformer((operation, context, _) =>
                ApiOperations.Describe(operation, context.Description.HttpMethod, context.Description.RelativePath!))
            .AddSchemaTransformer(ApiSchemas.DescribeAsync));
    }

    private static Task Describe(OpenApiDocument document)
    {
        const string Errors = "Errors are RFC 9457 problem details that name each bad field.";
        document.Info = new() { Title = "ViewportHub", Version = "1", Description = Errors };
        document.AddComponent(KeyScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
        document.Security = [new() { [new(KeyScheme, document)] = [] }];
        return Task.CompletedTask;
    }
}
