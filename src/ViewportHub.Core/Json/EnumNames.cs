using System.Text.Json;

namespace ViewportHub.Core.Json;

/// <summary>How an enum is spelled in JSON and in configuration: in camel case, unless names are given in the members' order.</summary>
internal sealed class EnumNames<T>(string[]? names = null) where T : struct, Enum
{
    private readonly T[] _values = Enum.GetValues<T>();
    private readonly string[] _names = names ?? [.. Enum.GetNames<T>().Select(JsonNamingPolicy.CamelCase.ConvertName)];

    public IReadOnlyList<string> All => _names;

    public string this[T value] => _names[Array.IndexOf(_values, value)];

    public T? Find(string? name) => Array.IndexOf(_names, name) is >= 0 and var index ? _values[index] : null;

    public bool TryRead(ref Utf8JsonReader json, out T value)
    {
        var index = 0;
        while (index < _names.Length && !json.ValueTextEquals(_names[index]))
            index++;
        value = index < _names.Length ? _values[index] : default;
        return index < _names.Length;
    }

    public override string ToString() => $"one of {string.Join(", ", _names)}";
}
