using System.Text.Json;

namespace ViewportHub.Redis.Events;

/// <param name="Listener">The id of the listener on the receiving node.</param>
/// <param name="Stream">Which forwarder sent it.</param>
/// <param name="Total">The events of that stream so far, sent or not. A gap in it tells the listener how many it has missed.</param>
/// <param name="Events">In order. None in a batch that only gives the total.</param>
/// <param name="BeganLate">The sending node had pages before the stream began, so there may be events that the total leaves out.</param>
internal sealed record EventBatch(long Listener, Guid Stream, long Total, IReadOnlyList<JsonElement> Events, bool BeganLate)
{
    public const string Topic = "events";
}
