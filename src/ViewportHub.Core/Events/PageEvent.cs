using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub.Core.Events;

/// <summary>
/// A page crossed, came or went. It refers to nothing in the process, so it can travel to a subscriber, a webhook or another node.
/// </summary>
[JsonConverter(typeof(PageEventConverter))]
internal sealed record PageEvent(
    string Type, DateTimeOffset Timestamp, string Site, string Page, Snapshot Snapshot, IReadOnlyList<string> Matching)
{
    public Crossing? Crossing { get; init; }

    public PageUser? User { get; init; }

    public IReadOnlyDictionary<string, JsonElement> Attributes { get; init; } = PageAttributes.None;

    /// <summary>The definitions, without their data, of the boundaries that the page registered for itself.</summary>
    public IReadOnlyList<Boundary> OwnBoundaries { get; init; } = [];
}
