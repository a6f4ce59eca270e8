using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;
using ViewportHub.Shared.Settings;

namespace ViewportHub.AspNetCore.Settings;

/// <summary>
/// Reads <c>Presets</c>, <c>Ladders</c> and <c>Boundaries</c>. Configuration has only text, so the JSON types are put back first.
/// </summary>
internal static class ConfiguredBoundaries
{
    public static void Read(SettingsSection site, List<Boundary> boundaries)
    {
        var presets = site["Presets"];
        foreach (var name in presets.Texts() ?? [])
        {
            if (Presets.ByName.TryGetValue(name, out var preset))
                boundaries.AddRange(preset);
            else
                presets.Faults.Add("", $"names '{Faults.Echo(name)}', but the presets are {string.Join(", ", Presets.ByName.Keys)}.");
        }

        foreach (var ladder in site["Ladders"].Children())
            boundaries.AddRange(LadderJson.Read(ladder.Raw.Key, ToElement(ToJson(ladder.Raw)), ladder.Faults));

        foreach (var item in site["Boundaries"].Children())
        {
            if (BoundaryJson.Read(ToElement(ToBoundaryJson(item)), item.Faults) is { } boundary)
                boundaries.Add(boundary);
        }
    }

    private static JsonElement ToElement(JsonNode? node) => JsonSerializer.SerializeToElement(node, PlainJson.Default.JsonNode!);

    private static JsonObject ToBoundaryJson(SettingsSection item) => new(item.Children().Select(field =>
    {
        // Names in configuration ignore case, and a boundary's fields are all single lower-case words.
        var name = field.Raw.Key.ToLowerInvariant();
        return KeyValuePair.Create(name, name switch
        {
            "id" or "group" or "element" or "query" => field.Text(),
            "paths" => JsonSerializer.SerializeToNode(field.Texts(), PlainJson.Default.StringArray!),
            "data" when field.Raw.Value is ['{' or '[' or '"', ..] json => TryParse(json) ?? json,
            _ => ToJson(field.Raw),
        });
    }));

    private static JsonNode? ToJson(IConfigurationSection section)
    {
        var children = section.GetChildren().ToList();
        if (children.Count == 0)
            return ToScalar(section.Value);
        return children.Index().All(child => child.Item.Key == $"{child.Index}")
            ? new JsonArray([.. children.Select(ToJson)])
            : new JsonObject(children.Select(child => KeyValuePair.Create(child.Key, ToJson(child))));
    }

    private static JsonNode? ToScalar(string? text)
    {
        if (bool.TryParse(text, out var flag))
            return flag;
        return TryParse(text) is { } number && number.GetValueKind() == JsonValueKind.Number ? number : text;
    }

    private static JsonNode? TryParse(string? text)
    {
        try
        {
            return text is null ? null : JsonNode.Parse(text);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
