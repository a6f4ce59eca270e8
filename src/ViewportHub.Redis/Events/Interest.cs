namespace ViewportHub.Redis.Events;

/// <summary>
/// What each of a node's listeners wants, by the listener's id. If two messages arrive out of order, the higher version wins.
/// </summary>
internal sealed record Interest(long Version, Dictionary<long, ListenerOptions> Listeners);
