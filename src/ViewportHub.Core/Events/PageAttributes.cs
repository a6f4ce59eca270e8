using System.Collections.ObjectModel;
using System.Runtime.InteropServices;
using System.Text.Json;
using ViewportHub.Core.Json;

namespace ViewportHub.Core.Events;

/// <summary>What a token or the app says of a page. Every event repeats it, so it is kept small.</summary>
internal static class PageAttributes
{
    private const int MaxBytes = 2048;
    private const int MaxDepth = 8;

    public static IReadOnlyDictionary<string, JsonElement> None => ReadOnlyDictionary<string, JsonElement>.Empty;

    /// <summary>Says why this cannot be attributes, in words that follow "The attributes". It quotes none of it.</summary>
    public static string? FaultOf(JsonElement json) => json switch
    {
        { ValueKind: JsonValueKind.Null } => null,
        { ValueKind: not JsonValueKind.Object } => "must be a JSON object",
        _ when JsonMarshal.GetRawUtf8Value(json).Length is > MaxBytes and var size => $"are {size} bytes of JSON; the limit is {MaxBytes}",
        _ when JsonText.Depth(json) > MaxDepth => $"are nested more than {MaxDepth} levels deep",
        _ when !JsonText.IsUnicode(json) => "hold text that is not valid Unicode",
        _ => null,
    };

    /// <exception cref="ArgumentException">The value cannot be attributes.</exception>
    public static IReadOnlyDictionary<string, JsonElement> Of(object? value, DataSerializer serializer)
    {
        var json = serializer.ToElement(value);
        return FaultOf(json) is { } fault ? throw new ArgumentException($"The attributes {fault}.") : Read(json);
    }

    public static IReadOnlyDictionary<string, JsonElement> Read(JsonElement json) => json.ValueKind == JsonValueKind.Object
        ? Merge(JsonText.Detach(json).EnumerateObject().Select(field => KeyValuePair.Create(field.Name, field.Value)))
        : None;

    /// <summary>Of two with the same name, the later counts.</summary>
    public static IReadOnlyDictionary<string, JsonElement> Merge(IEnumerable<KeyValuePair<string, JsonElement>> attributes)
    {
        Dictionary<string, JsonElement> merged = [];
        foreach (var (name, value) in attributes)
            merged[name] = value;
        return merged.AsReadOnly();
    }

    public static int BytesOf(IReadOnlyDictionary<string, JsonElement> attributes) =>
        attributes.Count == 0 ? 0 : attributes.Sum(one => one.Key.Length + JsonMarshal.GetRawUtf8Value(one.Value).Length);
}
