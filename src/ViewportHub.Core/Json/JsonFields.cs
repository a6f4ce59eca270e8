using System.Text.Json;
using ViewportHub.Core.Validation;

namespace ViewportHub.Core.Json;

/// <summary>Reads the fields of a JSON object, and notes a fault for each that has the wrong type or was never asked for.</summary>
internal sealed class JsonFields
{
    private readonly JsonElement _json;
    private readonly Faults _faults;
    private readonly List<string> _asked = [];

    private JsonFields(JsonElement json, Faults faults) => (_json, _faults) = (json, faults);

    public static JsonFields? Open(JsonElement json, Faults faults)
    {
        if (json.ValueKind == JsonValueKind.Object)
            return new(json, faults);
        faults.Add("", "must be a JSON object.");
        return null;
    }

    /// <summary>A field that is null counts as left out.</summary>
    public JsonElement? Any(string name)
    {
        _asked.Add(name);
        return _json.TryGetProperty(name, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
    }

    /// <summary><paramref name="convert"/> gives null for a value that is not <paramref name="expected"/>.</summary>
    public T? Read<T>(string name, string expected, Func<JsonElement, T?> convert)
    {
        if (Any(name) is not { } value)
            return default;
        var result = convert(value);
        if (result is null)
            _faults.Add(name, AsText(value) is { } text ? $"must be {expected}, not '{Faults.Echo(text)}'." : $"must be {expected}.");
        return result;
    }

    public string? Text(string name) => Read(name, "text", AsText);

    public bool? Flag(string name) => Read(name, "true or false", AsFlag);

    public int? Integer(string name, int least, int most) => Read<int?>(name, $"a whole number from {least} to {most}", value =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out var number) && number >= least && number <= most ? number : null);

    public T? Enum<T>(string name, EnumNames<T> names) where T : struct, Enum =>
        Read(name, names.ToString(), value => names.Find(AsText(value)));

    public string[]? Texts(string name) => Read<string[]>(name, "an array of texts", value =>
        value.ValueKind == JsonValueKind.Array && value.EnumerateArray().All(item => item.ValueKind == JsonValueKind.String)
            ? [.. value.EnumerateArray().Select(item => item.GetString()!)]
            : null);

    /// <summary><paramref name="readOnly"/> names fields that responses have, so that what was fetched can be sent back.</summary>
    public void RefuseTheRest(params string[] readOnly)
    {
        foreach (var field in _json.EnumerateObject())
        {
            if (!_asked.Contains(field.Name) && !readOnly.Contains(field.Name))
                _faults.Add(field.Name, $"is not a known field. The fields are {string.Join(", ", _asked)}.");
        }
    }

    public static string? AsText(JsonElement value) => value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    public static bool? AsFlag(JsonElement value) =>
        value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : null;
}
