using System.Globalization;
using ViewportHub.Core.MediaQueries.Features;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Analytics.Views;

/// <summary>
/// A snapshot's font size and media features as short text, such as <c>hover=none resolution=3</c>. It keeps just what a query can tell
/// apart, so a page cannot store words of its own, and it leaves out what a snapshot means by saying nothing.
/// </summary>
internal static class MediaTerm
{
    private static readonly string[] Keys =
        [.. MediaProbes.Table.EnumerateObject().Select(probe => probe.Name).Order(StringComparer.Ordinal)];

    private static readonly Known?[] Recent = new Known?[MediaTable.Capacity];

    /// <summary>Stands for the features beyond a day's limit. It is a browser that lacks them all.</summary>
    public static Term Unknown { get; } = new(TermKind.Media, string.Join(' ', Keys.Select(key => $"{key}=")));

    public static Term Of(Snapshot snapshot)
    {
        if (snapshot.Media is not MediaTable table)
            return Describe(snapshot);
        if (Recent[table.Slot] is not { } known || known.Table != table || known.FontSize != snapshot.FontSize)
            Recent[table.Slot] = known = new(table, snapshot.FontSize, Describe(snapshot));
        return known.Term;
    }

    /// <summary>Whether they are sure to have the same term. It allocates nothing if they share their features.</summary>
    public static bool AreSame(Snapshot a, Snapshot b)
    {
        if (a.FontSize != b.FontSize || a.Media.Count != b.Media.Count)
            return false;
        if (ReferenceEquals(a.Media, b.Media))
            return true;
        foreach (var (key, value) in a.Media)
        {
            if (!b.Media.TryGetValue(key, out var other) || !Equals(value, other))
                return false;
        }

        return true;
    }

    /// <summary>The part of a term's text that has these keys.</summary>
    public static string Only(string text, IReadOnlySet<string> keys) =>
        string.Join(' ', Features(text).Where(feature => keys.Contains(feature[..feature.IndexOf('=')])));

    /// <summary>A snapshot with these features and no size.</summary>
    public static Snapshot Parse(string text)
    {
        var media = Features(text).Select(feature => feature.Split('=')).ToDictionary(pair => pair[0], pair => Read(pair[1]));
        media.Remove(MediaKeys.FontSize, out var fontSize);
        return new() { Width = 0, Height = 0, FontSize = fontSize as double? ?? Snapshot.DefaultFontSize, Media = media };
    }

    private static Term Describe(Snapshot snapshot)
    {
        List<string> features = snapshot.FontSize == Snapshot.DefaultFontSize ? [] : [OfFontSize(snapshot.FontSize)];
        foreach (var key in Keys)
        {
            var feature = MediaFeatures.ByName.GetValueOrDefault(key);
            if (snapshot.Media.TryGetValue(key, out var value) && !IsUsual(feature, value))
                features.Add($"{key}={Write(feature, value)}");
        }

        return new(TermKind.Media, string.Join(' ', features));
    }

    private static string OfFontSize(double pixels) => $"{MediaKeys.FontSize}={Write(null, pixels)}";

    private static string[] Features(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsUsual(MediaFeature? feature, object? value) => feature switch
    {
        KeywordFeature keywords => keywords.Values[0].Equals(value),
        { Candidates: [int usual, ..] } => value is double number && number == usual,
        _ => false,
    };

    private static string Write(MediaFeature? feature, object? value) => (feature, value) switch
    {
        (KeywordFeature keywords, string word) => keywords.Values.Contains(word) ? word : "other",
        (not KeywordFeature, double number) => number.ToString(CultureInfo.InvariantCulture),
        _ => "",
    };

    private static object? Read(string value) =>
        value == "" ? null : char.IsAsciiDigit(value[0]) ? double.Parse(value, CultureInfo.InvariantCulture) : value;

    private sealed record Known(MediaTable Table, double FontSize, Term Term);
}
