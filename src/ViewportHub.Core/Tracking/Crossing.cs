using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ViewportHub;

/// <summary>A page entered or left a boundary. For each page and boundary, enters and leaves strictly alternate.</summary>
[JsonConverter(typeof(CrossingConverter))]
public sealed record Crossing
{
    /// <summary>The boundary's id.</summary>
    public required string Id { get; init; }

    /// <summary>True for an enter, false for a leave.</summary>
    public required bool Matches { get; init; }

    /// <summary>The boundary held when it was first evaluated: nothing moved.</summary>
    public bool Initial { get; init; }

    /// <summary>The boundary's group, if it has one.</summary>
    public string? Group { get; init; }

    /// <summary>The boundary's data, if it has any.</summary>
    public JsonElement? Data { get; init; }

    /// <summary>The state of the page when it crossed.</summary>
    public required Snapshot Snapshot { get; init; }

    /// <summary>Grows from one report of its page to the next, on whichever server. The crossings of one report share it.</summary>
    public long Sequence { get; init; }

    internal BoundarySource Source { get; init; }

    internal int DataBytes => Data is { } data ? JsonMarshal.GetRawUtf8Value(data).Length : 0;

    internal string EventIdOn(string page) => FormattableString.Invariant($"{page}:{Sequence}:{(Matches ? "enter" : "leave")}:{Id}");
}
