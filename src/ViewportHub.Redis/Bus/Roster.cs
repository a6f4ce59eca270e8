using ViewportHub.Shared.Logging;

namespace ViewportHub.Redis.Bus;

/// <summary>
/// The other nodes that are alive. Its clock is this node's own heartbeat as that comes back from Redis, so neither an
/// outage of Redis nor a pause of this process makes the others look dead.
/// </summary>
internal sealed partial class Roster(HubLogger<Roster> logger)
{
    public const int BeatsOfSilence = 10;

    /// <summary>A silent node may only have lost Redis, so it is remembered for an hour.</summary>
    public const int BeatsUntilForgotten = 3600;

    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, long> _heardAt = [];
    private long _beats;
    private long _unheardBeats;

    /// <summary>Another node has gone silent, or this one no longer hears itself.</summary>
    public event Action? ContactLost;

    /// <summary>A node has left, or is forgotten.</summary>
    public event Action<Guid>? Gone;

    public HashSet<Guid> Nodes
    {
        get
        {
            lock (_lock)
                return [.. _heardAt.Keys.Where(IsAlive)];
        }
    }

    public bool IsAlive(Guid node)
    {
        lock (_lock)
            return _heardAt.TryGetValue(node, out var beat) && _beats - beat < BeatsOfSilence;
    }

    public void Heard(Guid node)
    {
        lock (_lock)
        {
            if (!IsAlive(node))
                LogJoined(node);
            _heardAt[node] = _beats;
        }
    }

    public void SentOwnBeat()
    {
        if (Interlocked.Increment(ref _unheardBeats) == BeatsOfSilence)
            ContactLost?.Invoke();
    }

    public void HeardOwnBeat()
    {
        Interlocked.Exchange(ref _unheardBeats, 0);
        ILookup<long, Guid> bySilence;
        lock (_lock)
        {
            _beats++;
            bySilence = _heardAt.ToLookup(node => _beats - node.Value, node => node.Key);
        }

        foreach (var node in bySilence[BeatsOfSilence])
        {
            LogSilent(node);
            ContactLost?.Invoke();
        }

        foreach (var node in bySilence[BeatsUntilForgotten])
            Remove(node);
    }

    public void Remove(Guid node)
    {
        lock (_lock)
            _heardAt.Remove(node);
        Gone?.Invoke(node);
    }

    [LoggerMessage(LogLevel.Information, "The node {Node} has joined")]
    private partial void LogJoined(Guid node);

    [LoggerMessage(LogLevel.Warning, "The node {Node} has gone silent, and is no longer waited for")]
    private partial void LogSilent(Guid node);
}
