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

    /// <summary>
    /// The crossings of one report share its snapshot, so that counts only if <paramref name="previous"/> is another one.
    /// </summary>
    public static int For(PageContext context, Snapshot? previous) => Of(
        (context is CrossContext cross ? cross.Crossing.DataBytes : 0)
        + (context.Page.Description is { } description ? SharedBytes(description)
            : SnapshotOf(context) is { } snapshot && !ReferenceEquals(snapshot, previous) ? JsonSize.Of(snapshot)
            : 0));

    /// <summary>The same, for the events of one report: they share all but their crossings.</summary>
    public static int For(PageEvent pageEvent, PageEvent? previous) => Of(
        (pageEvent.Crossing is { } crossing ? crossing.DataBytes : 0)
        + (previous is not null && ReferenceEquals(pageEvent.Matching, previous.Matching)
            && ReferenceEquals(pageEvent.Snapshot, previous.Snapshot)
            ? 0
            : SharedBytes(pageEvent)));

    public static Snapshot? SnapshotOf(PageContext context) =>
        (context as CrossContext)?.Crossing.Snapshot ?? (context as WindowEventContext)?.Snapshot;

    private static int Of(int bytes) => 1 + (Math.Max(0, bytes - 1) / BytesPerUnit);

    private static int SharedBytes(PageEvent pageEvent) =>
        JsonSize.Of(pageEvent.Snapshot) + pageEvent.Matching.Sum(id => BytesPerId + id.Length) + pageEvent.OwnBoundaries.Sum(BytesOf);

    private static int BytesOf(Boundary own) =>
        BytesPerBoundary + JsonSize.Of(own.Query) + JsonSize.Of(own.Element) + (own.Paths?.Sum(path => JsonSize.Of(path)) ?? 0);
}
