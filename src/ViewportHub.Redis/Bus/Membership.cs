namespace ViewportHub.Redis.Bus;

/// <summary>
/// The other nodes that are alive. Time is counted in this node's own heartbeats as they come back from Redis, so neither an outage of
/// Redis nor a pause of this process makes the others look dead.
/// </summary>
internal sealed partial class Membership(ILoggerFactory loggers)
{
    public const int HeartbeatsUntilSilent = 10;

    /// <summary>A silent node may only have lost Redis, so it is remembered for an hour.</summary>
    public const int HeartbeatsUntilForgotten = 3600;

    // Operators filter by category, so it keeps the name that it was released with.
    private readonly ILogger _logger = loggers.CreateLogger("ViewportHub.Roster");
    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, long> _heardAt = [];
    private long _ownHeartbeats;
    private long _unheardHeartbeats;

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
            return _heardAt.TryGetValue(node, out var heardAt) && _ownHeartbeats - heardAt < HeartbeatsUntilSilent;
    }

    public void Heard(Guid node)
    {
        lock (_lock)
        {
            if (!IsAlive(node))
                LogJoined(node);
            _heardAt[node] = _ownHeartbeats;
        }
    }

    public void SentOwnHeartbeat()
    {
        if (Interlocked.Increment(ref _unheardHeartbeats) == HeartbeatsUntilSilent)
            ContactLost?.Invoke();
    }

    public void HeardOwnHeartbeat()
    {
        Interlocked.Exchange(ref _unheardHeartbeats, 0);
        ILookup<long, Guid> bySilence;
        lock (_lock)
        {
            _ownHeartbeats++;
            bySilence = _heardAt.ToLookup(node => _ownHeartbeats - node.Value, node => node.Key);
        }

        foreach (var node in bySilence[HeartbeatsUntilSilent])
        {
            LogSilent(node);
            ContactLost?.Invoke();
        }

        foreach (var node in bySilence[HeartbeatsUntilForgotten])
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
