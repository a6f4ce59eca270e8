using System.Text.Json;
using ViewportHub.Core.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Snapshots;

internal static class StepJson
{
    public const string Rule = "must be an object with a whole sequence number from 1 up, and with the ids told, holds and initial.";

    /// <summary>Null if it is not a step.</summary>
    public static Step? Read(JsonElement json)
    {
        var faults = new Faults();
        if (!JsonText.IsUnicode(json) || JsonFields.Open(json, faults) is not { } fields)
            return null;
        var (sequence, revision) = (fields.Integer("sequence", 1, int.MaxValue), fields.Integer("revision", 0, int.MaxValue));
        var step = new Step(sequence ?? 0, revision, Ids(fields, "told"), Ids(fields, "holds"), Ids(fields, "initial"));
        return sequence is not null && faults.Count == 0 ? step : null;
    }

    public static HashSet<string> Ids(JsonFields fields, string name) => [.. fields.Texts(name) ?? []];
}
