using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using ViewportHub.Analytics.Reports;
using ViewportHub.AspNetCore.Api;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.Server.Description;

/// <summary>What OpenAPI cannot work out by itself: the types that have converters of their own.</summary>
internal static class ApiSchemas
{
    public static async Task DescribeAsync(
        OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        var type = context.JsonTypeInfo.Type;
        if (type == typeof(Boundary))
            DescribeObject(schema, BoundaryFields(), AllowNull, "id");
        else if (type == typeof(Snapshot))
            DescribeObject(schema, SnapshotFields(), LetNSwagLeaveOut, "width", "height");
        else if (type == typeof(Dictionary<string, Length>))
            (schema.Type, schema.AdditionalProperties) = (JsonSchemaType.Object, LengthField("The lower bound."));
        else if (type.IsAssignableTo(typeof(IEnumerable<Boundary>)))
            schema.Items = await context.GetOrCreateSchemaAsync(typeof(Boundary), cancellationToken: cancellationToken);
        else if (type == typeof(WhatIf))
            schema.Properties!["warnings"] = Texts("What is doubtful about the query, if anything.");
        // A field with a default counts as required to some generators.
        else if (context.JsonPropertyInfo is { Name: "revision" } field && field.DeclaringType == typeof(SiteResource))
            schema.Default = null;
    }

    private static void DescribeObject(
        OpenApiSchema schema, Dictionary<string, OpenApiSchema> fields, Action<OpenApiSchema> asOptional, params HashSet<string> required)
    {
        foreach (var (_, field) in fields.ExceptBy(required, field => field.Key))
            asOptional(field);
        schema.Type = JsonSchemaType.Object;
        schema.Properties = fields.ToDictionary(field => field.Key, IOpenApiSchema (field) => field.Value);
        schema.Required = required;
        schema.AdditionalPropertiesAllowed = false;
    }

    // A boundary's field that is null counts as left out. NSwag's clients would otherwise send a 0 or a false for it.
    private static void AllowNull(OpenApiSchema field)
    {
        field.Type |= JsonSchemaType.Null;
        field.Enum?.Add(null!);
    }

    // The same for a snapshot, which takes no null. This keyword allows none in OpenAPI 3.1, but NSwag still reads it.
    private static void LetNSwagLeaveOut(OpenApiSchema field)
    {
        if (field.Type is JsonSchemaType.Number or JsonSchemaType.Boolean || field.Enum is not null)
            field.Extensions = new Dictionary<string, IOpenApiExtension> { ["nullable"] = new JsonNodeExtension(true) };
    }

    private static Dictionary<string, OpenApiSchema> BoundaryFields() => new()
    {
        ["id"] = Field(JsonSchemaType.String, $"It {Names.Rule}"),
        ["metric"] = Choice(BoundaryEnums.Metrics.All, "What it looks at."),
        ["query"] = Field(JsonSchemaType.String, "A CSS media query, instead of a metric."),
        ["element"] = Field(JsonSchemaType.String, "A CSS selector: width, height, inView or seenFor is that of its first match."),
        ["at"] = LengthField("It holds at this value and above."),
        ["min"] = LengthField("The lower end of its range."),
        ["max"] = LengthField("The upper end of its range."),
        ["inclusion"] = Inclusion(),
        ["is"] = OrText(JsonSchemaType.Boolean, "The value that visible, loaded or orientation must have."),
        ["group"] = Field(JsonSchemaType.String, "A ladder whose members do not overlap."),
        ["hysteresis"] = LengthField("It leaves only this far past its edge."),
        ["once"] = Field(JsonSchemaType.Boolean, "Once entered, it holds until the page view ends."),
        ["paths"] = Texts("The paths that it applies to; * stands for any text."),
        ["data"] = new OpenApiSchema { Description = "Any JSON, handed back with each crossing. Pages can read it." },
        ["source"] = ReadOnly(Choice(BoundaryEnums.Sources.All, "Where it came from.")),
        ["warnings"] = ReadOnly(Texts("What is doubtful about it.")),
    };

    private static Dictionary<string, OpenApiSchema> SnapshotFields() => new()
    {
        ["width"] = Field(JsonSchemaType.Number, "As a media query sees it."),
        ["height"] = Field(JsonSchemaType.Number, "As a media query sees it."),
        ["scrollTop"] = Field(JsonSchemaType.Number, "How far the page has scrolled."),
        ["scrollHeight"] = Field(JsonSchemaType.Number, "The height of the content that scrolls."),
        ["clientHeight"] = Field(JsonSchemaType.Number, "How much of scrollHeight is in view; height unless given."),
        ["visible"] = Field(JsonSchemaType.Boolean, "True unless given."),
        ["focused"] = Field(JsonSchemaType.Boolean, "True unless given."),
        ["loaded"] = Choice(SnapshotEnums.LoadStates.All, "Complete unless given."),
        ["path"] = Field(JsonSchemaType.String, "/ unless given."),
        ["fullPath"] = Field(JsonSchemaType.String, "Takes the place of path, and keeps its query and fragment."),
        ["provisional"] = Field(JsonSchemaType.Boolean, "The scroll position does not count yet."),
        ["idle"] = Field(JsonSchemaType.Boolean, "There has been no input for 30 seconds."),
        ["framed"] = Field(JsonSchemaType.Boolean, "The document is in a frame."),
        ["gpc"] = Field(JsonSchemaType.Boolean, "Global Privacy Control is on."),
        ["fontSize"] = Field(JsonSchemaType.Number, "The pixels in an em; 16 unless given."),
        ["media"] = Table("Media features by name."),
        ["elements"] = Table("The width and height of elements, by selector."),
        ["overflow"] = Field(JsonSchemaType.Number, "The pixels by which the page can be moved sideways."),
        ["overflowElement"] = Field(JsonSchemaType.String, "A short selector of the element that causes the overflow."),
        ["inView"] = Table("The percentage of elements that is on screen, by selector."),
        ["seenFor"] = Table("The longest unbroken time in seconds for which inView was 50 or more, by selector."),
        ["idleFor"] = Field(JsonSchemaType.Number, "Seconds since the last input or scroll."),
        ["maxScrollTop"] = Field(JsonSchemaType.Number, "The furthest that this page view has scrolled."),
        ["view"] = Field(JsonSchemaType.Number, "Counts the document's page views."),
        ["domInteractive"] = Field(JsonSchemaType.Number, "Milliseconds until the document was interactive."),
        ["domComplete"] = Field(JsonSchemaType.Number, "Milliseconds until the document was complete."),
    };

    private static OpenApiSchema Field(JsonSchemaType type, string description) => new() { Type = type, Description = description };

    // NSwag would choose one of the two types, and fail on the other. It keeps both only where an object is listed too.
    private static OpenApiSchema OrText(JsonSchemaType type, string description) => new()
    {
        Type = type | JsonSchemaType.String | JsonSchemaType.Object,
        Not = new OpenApiSchema { Type = JsonSchemaType.Object },
        Description = description,
    };

    private static OpenApiSchema LengthField(string description) =>
        OrText(JsonSchemaType.Number, $"{description} A length is {BoundaryJson.ExpectedLength}. Percents and seconds are numbers.");

    // Not an enum, since generators cannot make names of its values.
    private static OpenApiSchema Inclusion() => new()
    {
        Type = JsonSchemaType.String,
        Pattern = @"^[\[(][\])]$",
        Description = "Which ends belong to the range: [), [], (] or (). It is [) unless given.",
    };

    private static OpenApiSchema Table(string description) =>
        new() { Type = JsonSchemaType.Object, AdditionalProperties = new OpenApiSchema(), Description = description };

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
