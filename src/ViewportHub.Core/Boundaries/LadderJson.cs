using System.Text.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Boundaries;

/// <summary>A custom ladder's steps, as names and lower bounds: <c>{ "narrow": 0, "wide": "48rem" }</c>.</summary>
internal static class LadderJson
{
    private const int MaxSteps = 100;

    /// <summary>Gives no boundaries if it added any fault.</summary>
    public static IReadOnlyList<Boundary> Read(string group, JsonElement steps, Faults faults)
    {
        if (steps.ValueKind != JsonValueKind.Object || steps.GetPropertyCount() is 0 or > MaxSteps)
        {
            faults.Add(
                "", $"must be an object of 1 to {MaxSteps} names and their lower bounds, such as {{ \"narrow\": 0, \"wide\": 768 }}.");
            return [];
        }

        var faultsBefore = faults.Count;
        List<(string Id, Length From)> read = [];
        foreach (var step in steps.EnumerateObject())
        {
            if (BoundaryJson.AsLength(step.Value) is { } from)
                read.Add((step.Name, from));
            else
                faults.Add(step.Name, $"must be {BoundaryJson.ExpectedLength}.");
        }

        var ladder = Boundary.Ladder(group, read);
        foreach (var boundary in ladder)
            BoundaryValidator.Validate(boundary, faults.At(Faults.Echo(boundary.Id)));
        return faults.Count == faultsBefore ? ladder : [];
    }
}
