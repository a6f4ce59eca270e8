using System.Buffers;
using System.Runtime.InteropServices;

namespace ViewportHub;

/// <summary>
/// About how many bytes of JSON something takes. Every crossing carries its snapshot, so what a page puts there comes back many times over.
/// </summary>
internal static class Weight
{
    public const string Rule = "counting six for a character that JSON escapes";

    private const int OfEscape = 6;
    private const int OfFixedFields = 400;
    private const int OfMediaEntry = 12;
    private const int OfElementEntry = 40;

    private static readonly SearchValues<char> Plain =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code).Except("\"\\<>&'+`")]);

    public static int Of(ReadOnlySpan<char> text)
    {
        var weight = text.Length;
        for (; text.IndexOfAnyExcept(Plain) is >= 0 and var index; text = text[(index + 1)..])
            weight += OfEscape - 1;
        return weight;
    }

    public static int OfEntry(string name, string? text) => Of(name) + Of(text);

    public static int Of(Snapshot snapshot)
    {
        var weight = OfFixedFields + (Of(snapshot.Path) * (snapshot.IsFullPath ? 2 : 1));
        foreach (var (name, value) in snapshot.Media)
            weight += OfMediaEntry + OfEntry(name, value as string);
        foreach (var (selector, _) in snapshot.Elements)
            weight += OfElementEntry + Of(selector);
        return weight;
    }

    public static int OfData(Crossing crossing) => crossing.Data is { } data ? JsonMarshal.GetRawUtf8Value(data).Length : 0;
}
