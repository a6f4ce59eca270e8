using System.Runtime.InteropServices;
using System.Text.Json;
using ViewportHub.AspNetCore.Guards;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Json;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Tracking;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

internal static class EvaluateEndpoint
{
    public static void Map(RouteGroupBuilder evaluate) => evaluate.MapPost("", EvaluateAsync).WithMetadata(new ChangesNothing())
        .WithSummary("Say which boundaries hold in a snapshot: those given, or else the site's")
        .Takes<EvaluateRequest>().Produces<EvaluateResponse>().ProducesProblem(404);

    private static async Task<IResult> EvaluateAsync([AsParameters] SiteRequest call)
    {
        var (snapshot, boundaries) = await call.Request.ReadAsync((json, faults) => Read(json, faults, call.Limits));
        var set = boundaries is null ? call.RequireSite().Boundaries : BoundarySet.Of(boundaries, BoundarySource.Api);
        var viewport = Tracker.Evaluate(set, snapshot);
        return AdminApi.Json(
            new EvaluateResponse(set.Boundaries.ToDictionary(boundary => boundary.Id, boundary => viewport.Matches(boundary.Id))));
    }

    private static EvaluateRequest? Read(JsonElement json, Faults faults, ViewportHubLimits limits)
    {
        if (JsonFields.Open(json, faults) is not { } fields)
            return null;
        var snapshot = ReadSnapshot(fields.Any("snapshot"), faults.At("snapshot"));
        var boundaries = fields.Any("boundaries") is { } given
            ? BoundaryJson.ReadSet(given, faults.At("boundaries"), limits.MaxBoundariesPerSite)
            : null;
        fields.RefuseTheRest();
        return snapshot is null ? null : new(snapshot, boundaries);
    }

    private static Snapshot? ReadSnapshot(JsonElement? json, Faults faults)
    {
        var reader = new Utf8JsonReader(json is null ? "null"u8 : JsonMarshal.GetRawUtf8Value(json.Value));
        reader.Read();
        var patch = SnapshotReader.Read(ref reader, refuseUnknownFields: true);
        var snapshot = patch.ApplyTo(null);
        faults.AddRange(patch.Faults ?? []);
        return snapshot;
    }
}
