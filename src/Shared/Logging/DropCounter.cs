namespace ViewportHub.Shared.Logging;

/// <summary>Counts drops or failures, and limits how often they are logged.</summary>
internal sealed class DropCounter(TimeProvider time, int linesPerInterval = 1)
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private long _total;
    private long _intervalStart;
    private int _lines;

    /// <summary>Gives the total so far if it is time to log it, and null otherwise.</summary>
    public long? Add(long count)
    {
        lock (_lock)
        {
            _total += count;
            if (_lines == 0 || time.GetElapsedTime(_intervalStart) >= LogInterval)
            {
                _intervalStart = time.GetTimestamp();
                _lines = 0;
            }

            if (_lines == linesPerInterval)
                return null;
            _lines++;
            return _total;
        }
    }
}
