using System.Buffers;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Protocol;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Reads and writes the few messages of an ordinary page view, exactly as the script spells them, at a fraction of the serializer's
/// cost. Anything else, a faulty snapshot included, is left to <see cref="PageProtocol"/>.
/// </summary>
internal static class ScriptMessages
{
    // A snapshot, its elements and one box, which even the lowest MaxMessageDepth allows.
    private const int SnapshotDepth = 3;

    private static readonly SearchValues<byte> PlainBytes =
        SearchValues.Create("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,-_"u8);

    public static bool IsHandshake(ReadOnlySpan<byte> message) => message.SequenceEqual("{\"protocol\":\"json\",\"version\":1}\x1e"u8);

    public static bool IsPing(ReadOnlySpan<byte> message) => message.SequenceEqual("{\"type\":6}\x1e"u8);

    /// <summary>Its key; null for another message.</summary>
    public static string? ReadJoin(ReadOnlySpan<byte> message) =>
        PlainTextBetween(message, "{\"type\":1,\"target\":\"Join\",\"arguments\":[\""u8, "\"]}\x1e"u8);

    public static bool TryReadReport(ReadOnlySpan<byte> message, out SnapshotPatch snapshot, out string? invocationId)
    {
        (snapshot, invocationId) = (default, null);
        var opening = "{\"type\":1,\"target\":\"Report\",\"arguments\":["u8;
        if (!message.StartsWith(opening))
            return false;

        var rest = message[opening.Length..];
        var json = new Utf8JsonReader(rest, new JsonReaderOptions { MaxDepth = SnapshotDepth });
        try
        {
            json.Read();
            snapshot = SnapshotReader.Read(ref json, refuseUnknownFields: false, source: rest);
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return false;
        }

        rest = rest[(int)json.BytesConsumed..];
        invocationId = PlainTextBetween(rest, "],\"invocationId\":\""u8, "\"}\x1e"u8);
        return snapshot.Faults is null && (invocationId is not null || rest.SequenceEqual("]}\x1e"u8));
    }

    public static bool TryWrite(HubMessage message, IBufferWriter<byte> output)
    {
        switch (message)
        {
            case CompletionMessage { Error: null, Result: null } done when IsPlain(done.InvocationId):
                output.Write("{\"type\":3,\"invocationId\":"u8);
                Write(done.InvocationId, output);
                break;
            case InvocationMessage { Target: "cross" or "configure" } call when IsPlain(call.Arguments):
                output.Write("{\"type\":1,\"target\":"u8);
                Write(call.Target, output);
                output.Write(",\"arguments\":"u8);
                Write(call.Arguments, output);
                break;
            default:
                return false;
        }

        output.Write("}\x1e"u8);
        return true;
    }

    private static string? PlainTextBetween(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after)
    {
        if (bytes.Length <= before.Length + after.Length || !bytes.StartsWith(before) || !bytes.EndsWith(after))
            return null;
        var text = bytes[before.Length..^after.Length];
        return text.ContainsAnyExcept(PlainBytes) ? null : Encoding.ASCII.GetString(text);
    }

    private static bool IsPlain(object? value) => value switch
    {
        string text => JsonSize.Of(text) == text.Length,
        object[] items => Array.TrueForAll(items, IsPlain),
        _ => value is long or JsonElement,
    };

    private static void Write(object? value, IBufferWriter<byte> output)
    {
        switch (value)
        {
            case string text:
                output.Write("\""u8);
                Encoding.ASCII.GetBytes(text, output);
                output.Write("\""u8);
                break;
            case object[] items:
                output.Write("["u8);
                for (var index = 0; index < items.Length; index++)
                {
                    output.Write(index > 0 ? ","u8 : []);
                    Write(items[index], output);
                }

                output.Write("]"u8);
                break;
            case long number:
                Encoding.ASCII.GetBytes(number.ToString(CultureInfo.InvariantCulture), output);
                break;
            case JsonElement json:
                output.Write(JsonMarshal.GetRawUtf8Value(json));
                break;
        }
    }
}
