namespace ViewportHub.AspNetCore.Limits;

/// <summary>An <see cref="AddressCounter"/> that starts afresh one period after its first entry.</summary>
internal sealed class FixedWindowCounter(TimeSpan period, ViewportHubLimits limits, TimeProvider time)
{
    private readonly AddressCounter _counter = new(limits);
    private long _startedAt;

    public AddressCounter Current
    {
        get
        {
            if (_counter.Total == 0 || time.GetElapsedTime(_startedAt) >= period)
            {
                _counter.Clear();
                _startedAt = time.GetTimestamp();
            }

            return _counter;
        }
    }
}
