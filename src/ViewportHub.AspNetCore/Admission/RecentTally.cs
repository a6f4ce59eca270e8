namespace ViewportHub;

/// <summary>An <see cref="AddressTally"/> that starts afresh one period after its first entry.</summary>
internal sealed class RecentTally(TimeSpan period, ViewportHubLimits limits, TimeProvider time)
{
    private readonly AddressTally _tally = new(limits);
    private long _startedAt;

    public AddressTally Current
    {
        get
        {
            if (_tally.Total == 0 || time.GetElapsedTime(_startedAt) >= period)
            {
                _tally.Clear();
                _startedAt = time.GetTimestamp();
            }

            return _tally;
        }
    }
}
