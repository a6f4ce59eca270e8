namespace ViewportHub;

/// <summary>
/// Slows one connection to a rate by making its next message wait. Nothing is dropped, so a throttled page still ends
/// in its true state.
/// </summary>
internal struct MessageThrottle(int messagesPerSecond, TimeProvider time)
{
    private const int BurstSeconds = 10;

    private double _paidUntil = double.MinValue;

    /// <summary>Zero while the connection keeps to the rate.</summary>
    public TimeSpan Next()
    {
        var now = (double)time.GetTimestamp() / time.TimestampFrequency;
        _paidUntil = Math.Max(_paidUntil, now - BurstSeconds) + (1.0 / messagesPerSecond);
        return TimeSpan.FromSeconds(Math.Max(0, _paidUntil - now));
    }
}
