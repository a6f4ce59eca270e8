using System.Text.Json;
using ViewportHub.AspNetCore.FirstRender;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.Core.FirstRender;
using ViewportHub.Core.Json;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

/// <summary><c>GetViewport()</c> for back ends in other languages.</summary>
internal static class FirstRenderEndpoints
{
    private static readonly EnumNames<ViewportSource> Sources = new();

    public static void Map(RouteGroupBuilder firstRender)
    {
        firstRender.MapPost("", AnswerAsync).WithMetadata(new ChangesNothing())
            .WithSummary("Estimate a request's viewport from its headers, and say which of the site's boundaries hold")
            .Takes<FirstRenderRequest>().Produces<FirstRenderResponse>().ProducesProblem(404);

        // It is for the npm package alone.
        firstRender.MapGet("/rules", Rules).ExcludeFromDescription();
    }

    private static async Task<IResult> AnswerAsync([AsParameters] SiteRequest call)
    {
        var asked = await call.Request.ReadAsync(Read);
        var visit = new DefaultHttpContext();
        foreach (var (name, value) in asked.Headers)
            visit.Request.Headers[name] = value;

        var path = PathSpelling.Normalize((asked.Path ?? "/").Split(['?', '#'], 2)[0]);
        var viewport = RequestViewports.Of(call.Request.HttpContext).Read(visit, call.RequireSite().Id, path);
        Dictionary<string, string> active = [];
        foreach (var boundary in viewport.Holding)
        {
            if (boundary.Definition.Group is { } group)
                active.TryAdd(group, boundary.Id);
        }

        return AdminApi.Json(
            new FirstRenderResponse(viewport.Matching, active, viewport.Snapshot, Sources[viewport.Source], ResponseHeaders(call)));
    }

    private static IResult Rules([AsParameters] SiteRequest call)
    {
        Snapshot Guess(DeviceKind device) => Estimate.Guess(device, call.Options.Value.FirstRender).Snapshot;
        var unknown = Guess(DeviceKind.Unknown);
        Rule[] rules = [.. call.RequireSite().Boundaries.Boundaries.Select(boundary => Rule.Of(boundary, unknown))];
        return call.Request.Tagged(
            new FirstRenderRules(Guess(DeviceKind.Phone), Guess(DeviceKind.Desktop), unknown, ResponseHeaders(call), rules));
    }

    private static Dictionary<string, string> ResponseHeaders(SiteRequest call)
    {
        var headers = new HeaderDictionary();
        ClientHints.Ask(headers, call.Options.Value.FirstRender.CriticalHints);
        return headers.ToDictionary(header => header.Key, header => header.Value.ToString());
    }

    private static FirstRenderRequest? Read(JsonElement json, Faults faults)
    {
        if (JsonFields.Open(json, faults) is not { } fields)
            return null;
        var headers = ReadHeaders(fields.Any("headers"), faults.At("headers"));
        var path = fields.Read(
            "path", "text that starts with a slash", value => JsonFields.AsText(value) is ['/', ..] text ? text : null);
        fields.RefuseTheRest();
        return new(headers, path);
    }

    // Go, PHP and Java keep a list of values under each name.
    private static Dictionary<string, string> ReadHeaders(JsonElement? json, Faults faults)
    {
        Dictionary<string, string> headers = new(StringComparer.OrdinalIgnoreCase);
        if (json is not { ValueKind: JsonValueKind.Object } given)
        {
            faults.Add("", "must be a JSON object of the request's headers, by name.");
            return headers;
        }

        foreach (var header in given.EnumerateObject().Where(header => header.Value.ValueKind != JsonValueKind.Null))
        {
            JsonElement[] values = header.Value.ValueKind == JsonValueKind.Array ? [.. header.Value.EnumerateArray()] : [header.Value];
            var separator = header.Name.Equals("cookie", StringComparison.OrdinalIgnoreCase) ? "; " : ", ";
            if (values.All(value => value.ValueKind == JsonValueKind.String))
                headers[header.Name] = string.Join(separator, values.Select(value => value.GetString()!.Trim(' ', '\t')));
            else
                faults.Add(header.Name, "must be text, or an array of texts.");
        }

        return headers;
    }
}
