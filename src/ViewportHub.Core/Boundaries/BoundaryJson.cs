using System.Text.Json;
using ViewportHub.Core.Json;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Boundaries;

/// <summary>The one JSON form of a boundary, for REST, configuration, the store and the page.</summary>
internal static class BoundaryJson
{
    public const string ExpectedLength = "a number of pixels, or text such as \"768px\" or \"48rem\"";

    public static string ToText(Boundary boundary) => JsonText.Build(json => Write(json, boundary)).GetRawText();

    /// <summary>Reads and validates. Gives null if it added any fault.</summary>
    public static Boundary? Read(JsonElement json, Faults faults, string? defaultId = null)
    {
        var shapeFaults = new Faults();
        var ruleFaults = new Faults();
        var boundary = ReadShape(json, shapeFaults, defaultId);
        if (boundary is not null)
            BoundaryValidator.Validate(boundary, ruleFaults);

        // A field that could not be read looks missing, and saying that as well would only mislead.
        faults.AddRange(shapeFaults);
        faults.AddRange(ruleFaults.Where(fault => shapeFaults.Count == 0 || !fault.IsAbsence));
        return shapeFaults.Count + ruleFaults.Count == 0 ? boundary : null;
    }

    /// <summary>Reads and validates an array as a set. The result is of use only if no fault was added.</summary>
    public static List<Boundary> ReadSet(JsonElement json, Faults faults, int most)
    {
        if (json.ValueKind != JsonValueKind.Array || json.GetArrayLength() > most)
        {
            faults.Add("", $"must be an array of at most {most} boundaries.");
            return [];
        }

        List<Boundary?> boundaries = [.. json.EnumerateArray().Select((item, index) => Read(item, faults.At($"[{index}]")))];
        SetValidator.Validate(boundaries, faults);
        return [.. boundaries.OfType<Boundary>()];
    }

    public static Length? AsLength(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number when value.TryGetDouble(out var pixels) && double.IsFinite(pixels) => new Length(pixels, LengthUnit.Px),
        JsonValueKind.String when Length.TryParse(value.GetString(), out var length) => length,
        _ => (Length?)null,
    };

    public static void Write(Utf8JsonWriter json, Boundary boundary)
    {
        json.WriteStartObject();
        WriteFields(json, boundary);
        json.WriteEndObject();
    }

    public static void WriteFields(Utf8JsonWriter json, Boundary boundary)
    {
        json.WriteString("id", boundary.Id);
        WriteText("metric", boundary.Metric is { } metric ? BoundaryEnums.Metrics[metric] : null);
        WriteText("query", boundary.Query);
        WriteText("element", boundary.Element);
        WriteLength("at", boundary.At);
        WriteLength("min", boundary.Min);
        WriteLength("max", boundary.Max);
        WriteText("inclusion", boundary.Inclusion is { } inclusion ? BoundaryEnums.Inclusions[inclusion] : null);
        if (boundary.Is is bool flag)
            json.WriteBoolean("is", flag);
        WriteText("is", boundary.Is is LoadState state ? SnapshotEnums.LoadStates[state] : null);
        WriteText("is", boundary.Is is Orientation shape ? SnapshotEnums.Orientations[shape] : null);
        WriteText("group", boundary.Group);
        WriteLength("hysteresis", boundary.Hysteresis);
        if (boundary.Once)
            json.WriteBoolean("once", true);
        if (boundary.Paths is { } paths)
            WriteJson("paths", JsonSerializer.SerializeToElement(paths, PlainJson.Default.IReadOnlyListString));
        WriteJson("data", boundary.Data);

        void WriteText(string name, string? text)
        {
            if (text is not null)
                json.WriteString(name, text);
        }

        void WriteLength(string name, Length? length)
        {
            if (length is { Unit: LengthUnit.Px })
                json.WriteNumber(name, length.Value.Value);
            else
                WriteText(name, length?.ToString());
        }

        void WriteJson(string name, JsonElement? value)
        {
            if (value is null)
                return;
            json.WritePropertyName(name);
            value.Value.WriteTo(json);
        }
    }

    public static Boundary? ReadShape(JsonElement json, Faults faults, string? defaultId = null)
    {
        if (JsonFields.Open(json, faults) is not { } fields)
            return null;

        var (id, metric) = (fields.Text("id"), fields.Enum("metric", BoundaryEnums.Metrics));
        var expected = (metric is { } known ? PlainNumber.For(known)?.Rule : null) ?? ExpectedLength;
        var boundary = new Boundary
        {
            Id = id ?? defaultId ?? "",
            Metric = metric,
            Query = fields.Text("query"),
            Element = fields.Text("element"),
            At = fields.Read("at", expected, AsLength),
            Min = fields.Read("min", expected, AsLength),
            Max = fields.Read("max", expected, AsLength),
            Inclusion = fields.Enum("inclusion", BoundaryEnums.Inclusions),
            Is = fields.Read("is", $"true, false, {SnapshotEnums.LoadStates}, or {SnapshotEnums.Orientations}", AsState),
            Group = fields.Text("group"),
            Hysteresis = fields.Read("hysteresis", expected, AsLength),
            Once = fields.Flag("once") ?? false,
            Paths = fields.Texts("paths"),
            Data = fields.Any("data") is { } data ? JsonText.Detach(data) : null,
        };
        fields.RefuseTheRest("source", "warnings");
        return boundary;
    }

    private static object? AsState(JsonElement value) =>
        JsonFields.AsFlag(value)
            ?? SnapshotEnums.LoadStates.Find(JsonFields.AsText(value))
            ?? (object?)SnapshotEnums.Orientations.Find(JsonFields.AsText(value));
}
