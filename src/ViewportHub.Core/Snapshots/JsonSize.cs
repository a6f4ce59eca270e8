using System.Buffers;

namespace ViewportHub.Core.Snapshots;

/// <summary>Estimates how many bytes of JSON something takes. Limits use it, since each crossing repeats its whole snapshot.</summary>
internal static class JsonSize
{
    public const string Rule = "counting six for a character that JSON escapes";

    private const int OfEscape = 6;
    private const int OfFixedFields = 400;
    private const int OfMediaEntry = 12;
    private const int OfNumberEntry = 12;
    private const int OfElementEntry = 40;

    private static readonly SearchValues<char> Plain =
        SearchValues.Create([.. Enumerable.Range(' ', '~' - ' ' + 1).Select(code => (char)code).Except("\"\\<>&'+`")]);

    public static int Of(ReadOnlySpan<char> text)
    {
        var bytes = text.Length;
        for (; text.IndexOfAnyExcept(Plain) is >= 0 and var index; text = text[(index + 1)..])
            bytes += OfEscape - 1;
        return bytes;
    }

    public static int OfEntry(string name, string? text) => Of(name) + Of(text);

    public static int Of(Snapshot snapshot)
    {
        var bytes = OfFixedFields + (Of(snapshot.Path) * (snapshot.IsFullPath ? 2 : 1));
        return bytes + (snapshot.Media is MediaTable shared ? shared.JsonBytes : OfMedia(snapshot.Media)) + Of(snapshot.OverflowElement)
            + OfKeys(snapshot.Elements, OfElementEntry) + OfKeys(snapshot.InView, OfNumberEntry) + OfKeys(snapshot.SeenFor, OfNumberEntry);
    }

    public static int OfMedia(IReadOnlyDictionary<string, object?> media) =>
        media.Sum(feature => OfMediaEntry + OfEntry(feature.Key, feature.Value as string));

    private static int OfKeys<T>(IReadOnlyDictionary<string, T> table, int ofEntry) =>
        table.Count == 0 ? 0 : (table.Count * ofEntry) + table.Keys.Sum(selector => Of(selector));
}
