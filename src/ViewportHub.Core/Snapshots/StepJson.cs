using System.Text.Json;
using ViewportHub.Core.Json;

namespace ViewportHub.Core.Snapshots;

internal static class StepJson
{
    public const string Rule = "must be an object with a whole sequence number from 1 up, and with the ids told, holds and initial.";

    /// <summary>Null if it is not a step. The reader is left at the end of an object, and at the start of any other value.</summary>
    public static Step? Read(ref Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartObject)
            return null;

        int? sequence = null, revision = null;
        HashSet<string> told = [], holds = [], initial = [];
        var isValid = true;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            if (json.Enter("sequence"u8))
                isValid &= TryReadNumber(ref json, out sequence);
            else if (json.Enter("revision"u8))
                isValid &= TryReadNumber(ref json, out revision);
            else if (json.Enter("told"u8))
                isValid &= TryReadIds(ref json, told);
            else if (json.Enter("holds"u8))
                isValid &= TryReadIds(ref json, holds);
            else if (json.Enter("initial"u8))
                isValid &= TryReadIds(ref json, initial);
            json.TrySkip();
        }

        return isValid && sequence > 0 ? new(sequence.Value, revision, told, holds, initial) : null;
    }

    private static bool TryReadNumber(ref Utf8JsonReader json, out int? number)
    {
        number = json.TokenType == JsonTokenType.Number && json.TryGetInt32(out var value) && value >= 0 ? value : null;
        return number is not null || json.TokenType == JsonTokenType.Null;
    }

    private static bool TryReadIds(ref Utf8JsonReader json, HashSet<string> ids)
    {
        if (json.TokenType != JsonTokenType.StartArray)
            return json.TokenType == JsonTokenType.Null;

        var areAllText = true;
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            if (json.TokenType == JsonTokenType.String)
                ids.Add(RecentTexts.Read(ref json));
            else
                areAllText = false;
            json.TrySkip();
        }

        return areAllText;
    }
}
