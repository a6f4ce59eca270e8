using System.ComponentModel;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using ViewportHub.Core.Snapshots;

namespace ViewportHub;

// The converters are written by hand so that an app's own serializer options cannot change the wire format.
/// <summary>The JSON form of a <see cref="Snapshot"/>. It is public so that an app's generated JSON can use it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SnapshotConverter : JsonConverter<Snapshot>
{
    /// <inheritdoc />
    public override Snapshot Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Read(ref reader);

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, Snapshot value, JsonSerializerOptions options) => Write(writer, value);

    internal static Snapshot Read(JsonElement json)
    {
        var reader = new Utf8JsonReader(JsonMarshal.GetRawUtf8Value(json));
        reader.Read();
        return Read(ref reader);
    }

    internal static void Write(Utf8JsonWriter json, Snapshot snapshot)
    {
        json.WriteStartObject();
        json.WriteNumber("width"u8, snapshot.Width);
        json.WriteNumber("height"u8, snapshot.Height);
        json.WriteNumber("scrollTop"u8, snapshot.ScrollTop);
        json.WriteNumber("scrollHeight"u8, snapshot.ScrollHeight);
        WriteIfGiven(json, "clientHeight"u8, snapshot.HasClientHeight ? snapshot.ClientHeight : null);
        json.WriteBoolean("visible"u8, snapshot.Visible);
        json.WriteBoolean("focused"u8, snapshot.Focused);
        json.WriteString("loaded"u8, SnapshotEnums.LoadStates[snapshot.Loaded]);
        json.WriteString("path"u8, snapshot.Path);
        if (snapshot.IsFullPath)
            json.WriteString("fullPath"u8, snapshot.Path);
        json.WriteNumber("fontSize"u8, snapshot.FontSize);
        WriteIfGiven(json, "maxScrollTop"u8, snapshot.MaxScrollTop);
        WriteIfGiven(json, "view"u8, snapshot.View);
        WriteIfGiven(json, "domInteractive"u8, snapshot.DomInteractive);
        WriteIfGiven(json, "domComplete"u8, snapshot.DomComplete);
        WriteIfSet(json, "provisional"u8, snapshot.Provisional);
        WriteIfSet(json, "idle"u8, snapshot.Idle);
        WriteIfSet(json, "framed"u8, snapshot.Framed);
        WriteIfSet(json, "gpc"u8, snapshot.Gpc);
        WriteIfGiven(json, "overflow"u8, snapshot.GivenOverflow);
        if (snapshot.OverflowElement is { } cause)
            json.WriteString("overflowElement"u8, cause);
        WriteIfAny(json, "inView"u8, snapshot.InView);
        WriteIfAny(json, "seenFor"u8, snapshot.SeenFor);
        WriteIfGiven(json, "idleFor"u8, snapshot.IdleFor);
        WriteMedia(json, snapshot.Media);
        WriteElements(json, snapshot.Elements);
        json.WriteEndObject();
    }

    private static Snapshot Read(ref Utf8JsonReader json)
    {
        var patch = SnapshotReader.Read(ref json, refuseUnknownFields: false);
        return patch.ApplyTo(null) ?? throw new JsonException($"The snapshot is not valid. {patch.Faults}");
    }

    private static void WriteIfGiven(Utf8JsonWriter json, ReadOnlySpan<byte> name, double? number)
    {
        if (number is { } given)
            json.WriteNumber(name, given);
    }

    private static void WriteIfSet(Utf8JsonWriter json, ReadOnlySpan<byte> name, bool flag)
    {
        if (flag)
            json.WriteBoolean(name, true);
    }

    private static void WriteIfAny(Utf8JsonWriter json, ReadOnlySpan<byte> name, IReadOnlyDictionary<string, double> numbers)
    {
        if (numbers.Count == 0)
            return;
        json.WriteStartObject(name);
        foreach (var (selector, number) in numbers)
            json.WriteNumber(selector, number);
        json.WriteEndObject();
    }

    private static void WriteMedia(Utf8JsonWriter json, IReadOnlyDictionary<string, object?> media)
    {
        json.WriteStartObject("media"u8);
        foreach (var (name, value) in media)
        {
            if (value is null or string)
                json.WriteString(name, (string?)value);
            else
                json.WriteNumber(name, Convert.ToDouble(value, CultureInfo.InvariantCulture));
        }

        json.WriteEndObject();
    }

    private static void WriteElements(Utf8JsonWriter json, IReadOnlyDictionary<string, ElementSize?> elements)
    {
        json.WriteStartObject("elements"u8);
        foreach (var (selector, box) in elements)
        {
            if (box is not { } size)
            {
                json.WriteNull(selector);
                continue;
            }

            json.WriteStartObject(selector);
            json.WriteNumber("width"u8, size.Width);
            json.WriteNumber("height"u8, size.Height);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }
}
