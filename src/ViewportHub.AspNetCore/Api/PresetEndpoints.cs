using System.ComponentModel;
using System.Text.Json;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.AspNetCore.Api;

internal static class PresetEndpoints
{
    private const string PrefixDescription = "Put before each id, so that two ladders with the same names can share a site.";

    public static void Map(RouteGroupBuilder presets)
    {
        presets.MapGet("", List).WithSummary("List the presets").Produces<PresetResource[]>();
        presets.MapPost("/{name}", ApplyPresetAsync).WithSummary("Add a preset's boundaries to a site")
            .Produces<Boundary[]>().ProducesProblem(404).ProducesProblem(409);
        presets.MapPost("", ApplyLadderAsync).WithSummary("Add a custom ladder to a site, in place of that group's members")
            .Takes<LadderRequest>().Produces<Boundary[]>().ProducesProblem(409);
    }

    private static IResult List() =>
        AdminApi.Json(Presets.ByName.Select(preset => new PresetResource(preset.Key, preset.Value)).ToArray());

    private static Task<IResult> ApplyPresetAsync(
        string name, [Description(PrefixDescription)] string? prefix, [AsParameters] SiteRequest call) =>
        Presets.ByName.TryGetValue(name, out var preset)
            ? ApplyAsync(preset, prefix, call)
            : throw Refusal.NotFound(
                $"There is no preset '{Faults.Echo(name)}'. The presets are {string.Join(", ", Presets.ByName.Keys)}.");

    private static async Task<IResult> ApplyLadderAsync([Description(PrefixDescription)] string? prefix, [AsParameters] SiteRequest call) =>
        await ApplyAsync(await call.Request.ReadAsync(ReadLadder), prefix, call);

    private static async Task<IResult> ApplyAsync(IReadOnlyList<Boundary> ladder, string? prefix, SiteRequest call)
    {
        Boundary[] prefixed = [.. ladder.Select(step => step with { Id = prefix + step.Id })];
        if (!prefixed.All(step => Names.IsValid(step.Id)))
            throw Refusal.Invalid("prefix", $"together with each id {Names.Rule}");

        var edited = await call.EditAsync((_, edits) => edits.ApplyLadder(prefixed));
        return AdminApi.Json(prefixed.Select(step => BoundaryResource.Find(edited, step.Id)).ToArray());
    }

    private static IReadOnlyList<Boundary>? ReadLadder(JsonElement json, Faults faults)
    {
        if (JsonFields.Open(json, faults) is not { } fields)
            return null;
        var (group, steps) = (fields.Text("group"), fields.Any("steps"));
        fields.RefuseTheRest();
        if (Names.IsValid(group))
            return LadderJson.Read(group!, steps ?? default, faults.At("steps"));
        faults.Add("group", Names.Rule);
        return null;
    }
}
