using System.Text.Json;

namespace ViewportHub;

/// <summary>One word for each member of an enum, in the members' order; their names in camel case unless given.</summary>
internal sealed class Words<T>(string[]? words = null) where T : struct, Enum
{
    private readonly T[] _values = Enum.GetValues<T>();
    private readonly string[] _words = words ?? [.. Enum.GetNames<T>().Select(JsonNamingPolicy.CamelCase.ConvertName)];

    public IReadOnlyList<string> All => _words;

    public string this[T value] => _words[Array.IndexOf(_values, value)];

    public T? Find(string? word) => Array.IndexOf(_words, word) is >= 0 and var index ? _values[index] : null;

    public bool TryRead(ref Utf8JsonReader json, out T value)
    {
        var index = 0;
        while (index < _words.Length && !json.ValueTextEquals(_words[index]))
            index++;
        value = index < _words.Length ? _values[index] : default;
        return index < _words.Length;
    }

    public override string ToString() => $"one of {string.Join(", ", _words)}";
}
