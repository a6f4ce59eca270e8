using ViewportHub.Core.Events;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Core.Handlers;

/// <summary>
/// A page decides how large its events are, so a limit on their number alone would not bound a queue's memory. An ordinary
/// event weighs 1, and a large one weighs 1 for each 4 KB.
/// </summary>
internal static class QueueWeight
{
    private const int BytesPerUnit = 4096;
    private const int BytesPerId = 8;
    private const int BytesPerBoundary = 200;

    /// <summary>The crossings of one report share a snapshot, so it is not counted again if it is <paramref name="previous"/>.</summary>
    public static int For(PageContext context, Snapshot? previous)
    {
        var dataBytes = context is CrossContext cross ? cross.Crossing.DataBytes : 0;
        if (context.Page.Description is { } remoteEvent)
            return Of(dataBytes + SharedBytes(remoteEvent));
        if (SnapshotOf(context) is not { } snapshot || ReferenceEquals(snapshot, previous))
            return Of(dataBytes);
        return Of(dataBytes + JsonSize.Of(snapshot));
    }

    /// <summary>The events of one report share all but their crossings, so only the first is charged for the rest.</summary>
    public static int For(PageEvent pageEvent, PageEvent? previous)
    {
        var dataBytes = pageEvent.Crossing?.DataBytes ?? 0;
        return Of(SharesMemoryWith(pageEvent, previous) ? dataBytes : dataBytes + SharedBytes(pageEvent));
    }

    public static Snapshot? SnapshotOf(PageContext context) =>
        (context as CrossContext)?.Crossing.Snapshot ?? (context as WindowEventContext)?.Snapshot;

    private static int Of(int bytes) => 1 + (Math.Max(0, bytes - 1) / BytesPerUnit);

    private static bool SharesMemoryWith(PageEvent pageEvent, PageEvent? other) =>
        other is not null && ReferenceEquals(pageEvent.Matching, other.Matching) && ReferenceEquals(pageEvent.Snapshot, other.Snapshot);

    private static int SharedBytes(PageEvent pageEvent) =>
        JsonSize.Of(pageEvent.Snapshot) + pageEvent.Matching.Sum(id => BytesPerId + id.Length) + pageEvent.OwnBoundaries.Sum(BytesOf)
        + PageAttributes.BytesOf(pageEvent.Attributes);

    private static int BytesOf(Boundary own) =>
        BytesPerBoundary + JsonSize.Of(own.Query) + JsonSize.Of(own.Element) + (own.Paths?.Sum(path => JsonSize.Of(path)) ?? 0);
}
