using System.Buffers;
using System.Text.Json;
using ViewportHub.AspNetCore.Pages;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Takes the one message that is nearly all of the traffic, a small <c>Report</c> that wants no answer, past SignalR's dispatcher,
/// which makes a service scope and a hub for each. Anything else, a faulty snapshot included, is left to <see cref="PageHub"/>.
/// </summary>
internal static class ReportShortcut
{
    // MaxMessageBytes cannot be set lower, so the shortcut need not check it.
    private const int MaxBytes = 1024;

    // As the script spells it.
    private static ReadOnlySpan<byte> Opening => """{"type":1,"target":"Report","arguments":["""u8;

    private static ReadOnlySpan<byte> Closing => "}]}\x1e"u8;

    /// <summary>Deals with one whole message, if it can.</summary>
    public static bool TryTake(in ReadOnlySequence<byte> received, PageConnection connection)
    {
        // Its crossings must not overtake the answer to an earlier call.
        if (connection is not { HasReported: true, MayOweAnAnswer: false, Page: { } page })
            return false;

        var message = received.FirstSpan;
        if (message.Length > MaxBytes || !message.StartsWith(Opening) || !message.EndsWith(Closing))
            return false;

        if (Read(message[Opening.Length..^(Closing.Length - 1)]) is not { Faults: null } patch)
            return false;
        page.Report(connection, patch);
        return true;
    }

    private static SnapshotPatch? Read(ReadOnlySpan<byte> snapshot)
    {
        // Three levels are a snapshot, its elements and one box. Anything deeper is left to SignalR.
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
