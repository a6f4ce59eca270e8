namespace ViewportHub;

/// <summary>
/// The other nodes that are alive. Its clock is this node's own heartbeat as that comes back from Redis, so neither an
/// outage of Redis nor a pause of this process makes the others look dead.
/// </summary>
internal sealed partial class Roster(ILogger<Roster> logger)
{
    public const int BeatsOfSilence = 10;

    private readonly Lock _lock = new();
    private readonly Dictionary<Guid, long> _heardAt = [];
    private long _beats;

    public event Action<Guid>? Gone;

    public HashSet<Guid> Nodes
    {
        get
        {
            lock (_lock)
                return [.. _heardAt.Keys];
        }
    }

    public void Heard(Guid node)
    {
        lock (_lock)
        {
            if (!_heardAt.ContainsKey(node))
                LogJoined(node);
            _heardAt[node] = _beats;
        }
    }

    public void HeardOwnBeat()
    {
        Guid[] silent;
        lock (_lock)
        {
            _beats++;
            silent = [.. _heardAt.Where(node => _beats - node.Value >= BeatsOfSilence).Select(node => node.Key)];
        }

        foreach (var node in silent)
        {
            LogSilent(node);
            Remove(node);
        }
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
