namespace ViewportHub;

/// <summary>Counts what an overflow drops, and keeps it from flooding the log as well.</summary>
internal sealed class DropTally(TimeProvider time)
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private long _total;
    private long? _loggedAt;

    /// <summary>Gives the total so far if it is time to log it.</summary>
    public long? Add(long count)
    {
        lock (_lock)
        {
            _total += count;
            if (_loggedAt is { } last && time.GetElapsedTime(last) < LogInterval)
                return null;
            _loggedAt = time.GetTimestamp();
            return _total;
        }
    }
}
