using Microsoft.OpenApi;

namespace ViewportHub.Server.Description;

/// <summary>
/// What the handlers' signatures do not show: each operation's name, its headers, and the types of parameters read as text.
/// </summary>
internal static class ApiOperations
{
    // Generated clients name their methods by these, so they never change. They are not the endpoints' names, which must be unique
    // in an app, while the dashboard maps the API a second time.
    private static readonly Dictionary<string, string> Ids = new()
    {
        ["GET boundaries"] = "listBoundaries",
        ["POST boundaries"] = "createBoundary",
        ["PUT boundaries"] = "replaceBoundaries",
        ["GET boundaries/{id}"] = "getBoundary",
        ["PUT boundaries/{id}"] = "putBoundary",
        ["DELETE boundaries/{id}"] = "deleteBoundary",
        ["POST evaluate"] = "evaluate",
        ["POST first-render"] = "firstRender",
        ["GET presets"] = "listPresets",
        ["POST presets"] = "applyLadder",
        ["POST presets/{name}"] = "applyPreset",
        ["GET sites"] = "listSites",
        ["POST sites"] = "createSite",
        ["GET sites/{id}"] = "getSite",
        ["PUT sites/{id}"] = "putSite",
        ["DELETE sites/{id}"] = "deleteSite",
        ["GET sites/{id}/links"] = "listLinks",
        ["POST sites/{id}/links"] = "createLink",
        ["DELETE sites/{id}/links/{link}"] = "revokeLink",
        ["GET pages"] = "listPages",
        ["GET pages/{id}"] = "getPage",
        ["POST pages/{id}/messages"] = "sendToPage",
        ["POST pages/messages"] = "sendToPages",
        ["POST users/{id}/messages"] = "sendToUser",
        ["DELETE users/{id}/pages"] = "signOutUser",
        ["GET reports/summary"] = "getSummaryReport",
        ["GET reports/timeline"] = "getTimelineReport",
        ["GET reports/widths"] = "getWidthsReport",
        ["GET reports/heights"] = "getHeightsReport",
        ["GET reports/boundaries"] = "getBoundariesReport",
        ["GET reports/groups"] = "getGroupsReport",
        ["GET reports/crossings"] = "getCrossingsReport",
        ["GET reports/scroll"] = "getScrollReport",
        ["GET reports/scroll-map"] = "getScrollMapReport",
        ["GET reports/seen"] = "getSeenReport",
        ["GET reports/overflow"] = "getOverflowReport",
        ["GET reports/what-if"] = "getWhatIfReport",
        ["GET reports/advice"] = "getAdviceReport",
        ["GET reports/breakpoints"] = "getBreakpointsReport",
        ["POST reports/audit"] = "auditStylesheet",
        ["POST synthetic-traffic"] = "makeSyntheticTraffic",
    };

    private static readonly string[] TaggedReads = ["listBoundaries", "getBoundary", "getSite"];
    private static readonly string[] TaggedWrites = ["createBoundary", "replaceBoundaries", "putBoundary", "createSite", "putSite"];

    public static Task Describe(OpenApiOperation operation, string? method, string path)
    {
        operation.OperationId = Ids.GetValueOrDefault($"{method} {path["api/".Length..].TrimEnd('/')}");
        foreach (var parameter in (operation.Parameters ??= []).OfType<OpenApiParameter>())
            DescribeParameter(parameter);
        DescribeBody(operation);
        DescribeHeaders(operation);
        return Task.CompletedTask;
    }

    private static void DescribeParameter(OpenApiParameter parameter)
    {
        if (parameter.Name is "limit" or "step" or "steps")
            parameter.Schema = new OpenApiSchema { Type = JsonSchemaType.Integer, Format = "int32" };
        else if (parameter.Name is "from" or "to")
            parameter.Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "date" };
        else if (parameter.Name is "query")
            parameter.Required = true;
    }

    private static void DescribeBody(OpenApiOperation operation)
    {
        operation.RequestBody?.Content?.Remove("*/*");
        // A generated client would send a plain string in JSON's quotes.
        if (operation.RequestBody?.Content?.TryGetValue("text/css", out var stylesheet) == true)
            stylesheet.Schema = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
    }

    private static void DescribeHeaders(OpenApiOperation operation)
    {
        if (operation.Responses!.ContainsKey("412"))
        {
            Takes(operation, "If-Match", "Only if this is still the ETag, quotes included.");
            Takes(operation, "If-None-Match", "With *, only if it does not exist yet.");
        }

        if (TaggedReads.Contains(operation.OperationId))
        {
            Takes(operation, "If-None-Match", "Answer 304 if this is still the ETag.");
            operation.Responses["304"] = new OpenApiResponse { Description = "Not Modified" };
        }

        if (TaggedReads.Concat(TaggedWrites).Contains(operation.OperationId))
            Gives(operation, "ETag", JsonSchemaType.String, "For If-Match and If-None-Match.");
        if (operation.OperationId == Ids["GET pages"])
            Gives(operation, "X-Total-Count", JsonSchemaType.Integer, "How many pages the site, or the user, has.");
    }

    private static void Takes(OpenApiOperation operation, string header, string description) =>
        operation.Parameters!.Add(new OpenApiParameter
        {
            Name = header,
            In = ParameterLocation.Header,
            Description = description,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        });

    private static void Gives(OpenApiOperation operation, string header, JsonSchemaType type, string description)
    {
        var given = new OpenApiHeader { Description = description, Schema = new OpenApiSchema { Type = type } };
        foreach (var success in operation.Responses!.Where(response => response.Key is ['2', ..]))
            ((OpenApiResponse)success.Value).Headers = new Dictionary<string, IOpenApiHeader> { [header] = given };
    }
}
