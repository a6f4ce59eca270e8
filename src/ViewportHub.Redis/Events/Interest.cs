namespace ViewportHub.Redis.Events;

/// <summary>What each of a node's listeners wants. Of two that overtake each other, the higher version counts.</summary>
internal sealed record Interest(long Version, Dictionary<long, Wish> Listeners);
