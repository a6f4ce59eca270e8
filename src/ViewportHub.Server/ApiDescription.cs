using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace ViewportHub;

/// <summary>What OpenAPI cannot work out by itself: the key, and the types that have converters of their own.</summary>
internal static class ApiDescription
{
    private const string KeyScheme = "adminKey";

    public static void Configure(OpenApiOptions options)
    {
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new() { Title = "ViewportHub", Version = "1", Description = "Errors are RFC 9457 problem details that name each bad field." };
            document.AddComponent(KeyScheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            document.Security = [new() { [new(KeyScheme, document)] = [] }];
            return Task.CompletedTask;
        });
        options.AddOperationTransformer((operation, _, _) =>
        {
            operation.RequestBody?.Content?.Remove("*/*");
            return Task.CompletedTask;
        });
        options.AddSchemaTransformer(DescribeAsync);
    }

    private static async Task DescribeAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        var type = context.JsonTypeInfo.Type;
        if (type == typeof(Boundary))
            DescribeObject(schema, BoundaryFields(), "id");
        else if (type == typeof(Snapshot))
            DescribeObject(schema, SnapshotFields(), "width", "height");
        else if (type == typeof(Dictionary<string, Length>))
            (schema.Type, schema.AdditionalProperties) = (JsonSchemaType.Object, LengthField("The lower bound."));
        else if (type.IsAssignableTo(typeof(IEnumerable<Boundary>)))
            schema.Items = await context.GetOrCreateSchemaAsync(typeof(Boundary), cancellationToken: cancellationToken);
    }

    private static void DescribeObject(OpenApiSchema schema, Dictionary<string, IOpenApiSchema> fields, params HashSet<string> required) =>
        (schema.Type, schema.Properties, schema.Required, schema.AdditionalPropertiesAllowed) = (JsonSchemaType.Object, fields, required, false);

    private static Dictionary<string, IOpenApiSchema> BoundaryFields() => new()
    {
        ["id"] = Field(JsonSchemaType.String, $"It {Names.Rule}"),
        ["metric"] = Choice(Words.Metrics.All, "What it looks at."),
        ["query"] = Field(JsonSchemaType.String, "A CSS media query, instead of a metric."),
        ["element"] = Field(JsonSchemaType.String, "A CSS selector: the width or height is that of its first match."),
        ["at"] = LengthField("It holds at this value and above."),
        ["min"] = LengthField("The lower end of its range."),
        ["max"] = LengthField("The upper end of its range."),
        ["inclusion"] = Choice(Words.Inclusions.All, "Which ends belong to the range; [) unless given."),
        ["is"] = Field(JsonSchemaType.Boolean | JsonSchemaType.String, "The value that visible, loaded or orientation must have."),
        ["group"] = Field(JsonSchemaType.String, "A ladder whose members do not overlap."),
        ["hysteresis"] = LengthField("It leaves only this far past its edge."),
        ["once"] = Field(JsonSchemaType.Boolean, "Once entered, it holds until the page view ends."),
        ["paths"] = Texts("The paths that it applies to; * stands for any text."),
        ["data"] = new OpenApiSchema { Description = "Any JSON, handed back with each crossing. Pages can read it." },
        ["source"] = ReadOnly(Choice(Words.Sources.All, "Where it came from.")),
        ["warnings"] = ReadOnly(Texts("What is doubtful about it.")),
    };

    private static Dictionary<string, IOpenApiSchema> SnapshotFields() => new()
    {
        ["width"] = Field(JsonSchemaType.Number, "As a media query sees it."),
        ["height"] = Field(JsonSchemaType.Number, "As a media query sees it."),
        ["scrollTop"] = Field(JsonSchemaType.Number, "How far the page has scrolled."),
        ["scrollHeight"] = Field(JsonSchemaType.Number, "The height of the content that scrolls."),
        ["clientHeight"] = Field(JsonSchemaType.Number, "How much of scrollHeight is in view; height unless given."),
        ["visible"] = Field(JsonSchemaType.Boolean, "True unless given."),
        ["focused"] = Field(JsonSchemaType.Boolean, "True unless given."),
        ["loaded"] = Choice(Words.LoadStates.All, "Complete unless given."),
        ["path"] = Field(JsonSchemaType.String, "/ unless given."),
        ["fontSize"] = Field(JsonSchemaType.Number, "The pixels in an em; 16 unless given."),
        ["media"] = Field(JsonSchemaType.Object, "Media features by name."),
        ["elements"] = Field(JsonSchemaType.Object, "The width and height of elements, by selector."),
        ["maxScrollTop"] = Field(JsonSchemaType.Number, "The furthest that this page view has scrolled."),
        ["view"] = Field(JsonSchemaType.Number, "Counts the document's page views."),
        ["domInteractive"] = Field(JsonSchemaType.Number, "Milliseconds until the document was interactive."),
        ["domComplete"] = Field(JsonSchemaType.Number, "Milliseconds until the document was complete."),
    };

    private static OpenApiSchema Field(JsonSchemaType type, string description) => new() { Type = type, Description = description };

    private static OpenApiSchema LengthField(string description) => Field(JsonSchemaType.Number | JsonSchemaType.String, $"{description} It is {BoundaryJson.ExpectedLength}.");

    private static OpenApiSchema Choice(IEnumerable<string> words, string description) =>
        new() { Type = JsonSchemaType.String, Enum = [.. words.Select(word => (JsonNode)word)], Description = description };

    private static OpenApiSchema Texts(string description) =>
        new() { Type = JsonSchemaType.Array, Items = new OpenApiSchema { Type = JsonSchemaType.String }, Description = description };

    private static OpenApiSchema ReadOnly(OpenApiSchema schema)
    {
        schema.ReadOnly = true;
        return schema;
    }
}
