using System.Text.Json;
using ViewportHub.Core.Json;

namespace ViewportHub.Core.Snapshots;

/// <summary>Reads a snapshot from a stranger. It is on the hot path, so it works on the bytes, with no document in between.</summary>
internal static class SnapshotReader
{
    public const double MaxPixels = 100_000_000;
    public const double MaxMilliseconds = 1e14;
    public const int MaxSeconds = 100_000_000;
    public const int MaxOverflowElementLength = 128;
    public const int MaxPathLength = 2048;
    public const int MaxMediaFeatures = 100;
    public const int MaxMediaTextLength = 64;
    public const int MaxMediaBytes = 4096;
    public const int MaxKeyLength = 256;
    public const int MaxElements = 256;
    public const int MaxElementsBytes = 16_384;

    /// <summary>The hub passes over unknown fields, so that a newer page can talk to an older hub. REST refuses them.</summary>
    /// <remarks>Given the <paramref name="source"/> that the reader reads, snapshots share their <see cref="MediaTable"/>.</remarks>
    public static SnapshotPatch Read(ref Utf8JsonReader json, bool refuseUnknownFields, ReadOnlySpan<byte> source = default)
    {
        var patch = new SnapshotPatch();
        if (json.TokenType != JsonTokenType.StartObject)
        {
            patch.Refuse("", "must be an object, such as { \"width\": 1024, \"height\": 768 }.");
            json.TrySkip();
            return patch;
        }

        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            if (json.Enter("width"u8))
                patch.Width = Number(ref json, ref patch, "width");
            else if (json.Enter("height"u8))
                patch.Height = Number(ref json, ref patch, "height");
            else if (json.Enter("scrollTop"u8))
                patch.ScrollTop = Number(ref json, ref patch, "scrollTop", least: -MaxPixels);
            else if (json.Enter("scrollHeight"u8))
                patch.ScrollHeight = Number(ref json, ref patch, "scrollHeight");
            else if (json.Enter("clientHeight"u8))
                patch.ClientHeight = Number(ref json, ref patch, "clientHeight");
            else if (json.Enter("visible"u8))
                patch.Visible = Flag(ref json, ref patch, "visible");
            else if (json.Enter("focused"u8))
                patch.Focused = Flag(ref json, ref patch, "focused");
            else if (json.Enter("loaded"u8))
                patch.Loaded = Loaded(ref json, ref patch);
            else if (json.Enter("path"u8))
                patch.Path = Path(ref json, ref patch, "path", cutAt: "?#");
            else if (json.Enter("fontSize"u8))
                patch.FontSize = Number(ref json, ref patch, "fontSize", least: 1);
            else if (json.Enter("media"u8))
                patch.Media = Media(ref json, ref patch, source);
            else if (json.Enter("elements"u8))
                patch.Elements = Table<ElementSize?>(ref json, ref patch, "elements", MaxElements, MaxElementsBytes, Box);
            else if (json.Enter("maxScrollTop"u8))
                patch.MaxScrollTop = Number(ref json, ref patch, "maxScrollTop");
            else if (json.Enter("view"u8))
                patch.View = Number(ref json, ref patch, "view");
            else if (json.Enter("domInteractive"u8))
                patch.DomInteractive = Number(ref json, ref patch, "domInteractive", most: MaxMilliseconds);
            else if (json.Enter("domComplete"u8))
                patch.DomComplete = Number(ref json, ref patch, "domComplete", most: MaxMilliseconds);
            else if (json.Enter("fullPath"u8))
                patch.FullPath = Path(ref json, ref patch, "fullPath", cutAt: "");
            else if (json.Enter("provisional"u8))
                patch.Provisional = Flag(ref json, ref patch, "provisional");
            else if (json.Enter("idle"u8))
                patch.Idle = Flag(ref json, ref patch, "idle");
            else if (json.Enter("framed"u8))
                patch.Framed = Flag(ref json, ref patch, "framed");
            else if (json.Enter("gpc"u8))
                patch.Gpc = Flag(ref json, ref patch, "gpc");
            else if (json.Enter("overflow"u8))
                patch.Overflow = Number(ref json, ref patch, "overflow");
            else if (json.Enter("overflowElement"u8))
                patch.OverflowElement = OverflowElement(ref json, ref patch);
            else if (json.Enter("inView"u8))
                patch.InView = Table<double>(ref json, ref patch, "inView", MaxElements, MaxElementsBytes, PercentInView);
            else if (json.Enter("seenFor"u8))
                patch.SeenFor = Table<double>(ref json, ref patch, "seenFor", MaxElements, MaxElementsBytes, SecondsSeen);
            else if (json.Enter("idleFor"u8))
                patch.IdleFor = Number(ref json, ref patch, "idleFor", most: MaxSeconds);
            else if (!refuseUnknownFields && json.Enter("step"u8))
                patch.Step = Step(ref json, ref patch);
            else if (refuseUnknownFields)
                patch.Refuse(json.GetString()!, "is not a field of a snapshot.");

            json.TrySkip();
        }

        return patch;
    }

    private static double? Number(ref Utf8JsonReader json, ref SnapshotPatch patch, string field, double least = 0, double most = MaxPixels)
    {
        if (json.TokenType == JsonTokenType.Number && json.TryGetDouble(out var value) && value >= least && value <= most)
            return value > 0 ? value : 0;
        patch.Refuse(field, FormattableString.Invariant($"must be a number from {least} to {most}."));
        return null;
    }

    private static bool? Flag(ref Utf8JsonReader json, ref SnapshotPatch patch, string field)
    {
        if (json.TokenType is JsonTokenType.True or JsonTokenType.False)
            return json.GetBoolean();
        patch.Refuse(field, "must be true or false.");
        return null;
    }

    private static LoadState? Loaded(ref Utf8JsonReader json, ref SnapshotPatch patch)
    {
        if (json.TokenType == JsonTokenType.String && SnapshotEnums.LoadStates.TryRead(ref json, out var state))
            return state;
        patch.Refuse("loaded", $"must be {SnapshotEnums.LoadStates}.");
        return null;
    }

    private static Step? Step(ref Utf8JsonReader json, ref SnapshotPatch patch)
    {
        if (StepJson.Read(ref json) is { } step)
            return step;
        patch.Refuse("step", StepJson.Rule);
        return null;
    }

    private static string? Path(ref Utf8JsonReader json, ref SnapshotPatch patch, string field, string cutAt)
    {
        // A query or fragment can hold personal data, so it goes no further than here unless the site has asked for it.
        var path = json.TokenType == JsonTokenType.String ? RecentTexts.Read(ref json) : null;
        if (path.AsSpan().IndexOfAny(cutAt) is >= 0 and var end)
            path = path![..end];
        if (path is { Length: <= MaxPathLength } && !HasControls(path)
            && PathSpelling.Normalize(path) is { Length: <= MaxPathLength } encoded)
        {
            return encoded;
        }

        patch.Refuse(field, $"must be text of at most {MaxPathLength} characters when percent-encoded, with no control characters.");
        return null;
    }

    private static string? OverflowElement(ref Utf8JsonReader json, ref SnapshotPatch patch)
    {
        if (json.TokenType == JsonTokenType.Null)
            return "";
        var selector = json.TokenType == JsonTokenType.String ? RecentTexts.Read(ref json) : null;
        if (selector is { Length: <= MaxOverflowElementLength } && !HasControls(selector))
            return selector;
        patch.Refuse("overflowElement", $"must be text of at most {MaxOverflowElementLength} characters, with no control characters.");
        return null;
    }

    private static bool HasControls(ReadOnlySpan<char> text) =>
        text.ContainsAnyInRange('\0', '\x1f') || text.ContainsAnyInRange('\x7f', '\x9f');

    private delegate T ValueReader<out T>(ref Utf8JsonReader json, ref SnapshotPatch patch, string key);

    private static Dictionary<string, T>? Table<T>(
        ref Utf8JsonReader json, ref SnapshotPatch patch, string field, int most, int mostBytes, ValueReader<T> read)
    {
        var (table, bytes, longestKey) = (new Dictionary<string, T>(), 0, 0);
        var isObject = json.TokenType == JsonTokenType.StartObject;
        while (isObject && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            var key = RecentTexts.Read(ref json);
            json.Read();
            var value = table[key] = read(ref json, ref patch, key);
            bytes += JsonSize.OfEntry(key, value as string);
            longestKey = Math.Max(longestKey, key.Length);
            json.TrySkip();
        }

        if (isObject && table.Count <= most && bytes <= mostBytes && longestKey <= MaxKeyLength)
            return table;

        patch.Refuse(
            field,
            $"must be an object of at most {most} entries, with names of at most {MaxKeyLength} characters, "
            + $"and at most {mostBytes} characters of text in all, {JsonSize.Rule}.");
        return null;
    }

    private static IReadOnlyDictionary<string, object?>? Media(ref Utf8JsonReader json, ref SnapshotPatch patch, ReadOnlySpan<byte> source)
    {
        var past = json;
        var text = !source.IsEmpty && past.TrySkip() ? source[(int)json.TokenStartIndex..(int)past.BytesConsumed] : default;
        if (MediaTable.Find(text) is { } known)
        {
            json = past;
            return known;
        }

        var features = Table<object?>(ref json, ref patch, "media", MaxMediaFeatures, MaxMediaBytes, MediaValue);
        return patch.Faults is null && !text.IsEmpty ? MediaTable.Keep(text, features!) : features;
    }

    private static object? MediaValue(ref Utf8JsonReader json, ref SnapshotPatch patch, string key)
    {
        if (json.TokenType == JsonTokenType.Number && json.TryGetDouble(out var number) && number is >= 0 and <= MaxPixels)
            return number;
        if (json.TokenType == JsonTokenType.String && RecentTexts.Read(ref json) is { Length: <= MaxMediaTextLength } text)
            return text;
        if (json.TokenType != JsonTokenType.Null)
            patch.Refuse($"media.{key}", $"must be null, a number from 0 up, or text of at most {MaxMediaTextLength} characters.");
        return null;
    }

    private static double PercentInView(ref Utf8JsonReader json, ref SnapshotPatch patch, string key) =>
        Number(ref json, ref patch, $"inView.{key}", most: 100) ?? 0;

    private static double SecondsSeen(ref Utf8JsonReader json, ref SnapshotPatch patch, string key) =>
        Number(ref json, ref patch, $"seenFor.{key}", most: MaxSeconds) ?? 0;

    private static ElementSize? Box(ref Utf8JsonReader json, ref SnapshotPatch patch, string key)
    {
        if (json.TokenType == JsonTokenType.Null)
            return null;

        double? width = null, height = null;
        var isObject = json.TokenType == JsonTokenType.StartObject;
        while (isObject && json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            if (json.Enter("width"u8))
                width = Number(ref json, ref patch, "elements.width");
            else if (json.Enter("height"u8))
                height = Number(ref json, ref patch, "elements.height");
            json.TrySkip();
        }

        if (width is not null && height is not null)
            return new ElementSize(width.Value, height.Value);
        patch.Refuse($"elements.{key}", "must be null, or an object with a width and a height.");
        return null;
    }
}
