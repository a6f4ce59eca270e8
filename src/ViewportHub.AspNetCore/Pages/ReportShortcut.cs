using System.Buffers;
using System.Text.Json;

namespace ViewportHub;

/// <summary>
/// Takes the one message that is nearly all of the traffic, a small <c>Report</c> that wants no answer, past SignalR's dispatcher,
/// which makes a service scope and a hub for each. Anything else, a faulty snapshot included, is left to <see cref="PageHub"/>.
/// </summary>
internal static class ReportShortcut
{
    // No setting of the message size is lower.
    private const int MaxBytes = 1024;

    // As the script spells it.
    private static ReadOnlySpan<byte> Opening => """{"type":1,"target":"Report","arguments":["""u8;

    private static ReadOnlySpan<byte> Closing => "}]}\x1e"u8;

    /// <summary>Deals with the first message if it can, and then gives its length; otherwise 0.</summary>
    public static int TryTake(in ReadOnlySequence<byte> received, PageConnection connection)
    {
        // A call that is still waiting for its turn to complete must not be overtaken.
        if (connection is not { HasReported: true, IsKeepingUp: true, Page: { } page })
            return 0;

        var bytes = received.FirstSpan;
        var message = bytes[..(bytes.IndexOf(PageProtocol.RecordSeparator) + 1)];
        if (message.Length > MaxBytes || !message.StartsWith(Opening) || !message.EndsWith(Closing))
            return 0;

        connection.StartWork();
        if (Read(message[Opening.Length..^(Closing.Length - 1)]) is not { Faults: null } patch)
            return 0;
        page.Report(connection, patch);
        return message.Length;
    }

    private static SnapshotPatch? Read(ReadOnlySpan<byte> snapshot)
    {
        // A snapshot, its elements and a box. More is for SignalR to judge.
        var json = new Utf8JsonReader(snapshot, new JsonReaderOptions { MaxDepth = 3 });
        try
        {
            json.Read();
            var patch = SnapshotReader.Read(ref json, refuseUnknownFields: false);
            return json.BytesConsumed == snapshot.Length ? patch : null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
