using System.Runtime.CompilerServices;

namespace ViewportHub;

/// <summary>
/// Slows one connection to a rate by making its next message wait. Nothing is dropped, so a throttled page still ends
/// in its true state. A message that is large, or slow to deal with, counts as several.
/// </summary>
internal struct MessageThrottle(double messagesPerSecond, TimeProvider time)
{
    private const int BurstSeconds = 10;
    private const double BytesPerMessage = 4096;

    private static readonly TimeSpan WorkPerMessage = TimeSpan.FromMilliseconds(0.25);

    private double _paidUntil = double.MinValue;

    /// <summary>Zero while the connection keeps to the rate.</summary>
    public TimeSpan Next(double messages, long bytes, TimeSpan work = default)
    {
        // The clock also runs while the process is paused, so one message's time never costs more than a second's allowance.
        var count = Math.Max(Math.Max(messages, bytes / BytesPerMessage), Math.Min(work / WorkPerMessage, messagesPerSecond));
        var now = (double)time.GetTimestamp() / time.TimestampFrequency;
        _paidUntil = Math.Max(_paidUntil, now - BurstSeconds) + (count / messagesPerSecond);
        return TimeSpan.FromSeconds(Math.Max(0, _paidUntil - now));
    }

    /// <summary>Waits out what <see cref="Next"/> gave, and counts that. It ends early, and quietly, for a page that has gone.</summary>
    public readonly ConfiguredTaskAwaitable WaitAsync(TimeSpan wait, HubMetrics metrics, CancellationToken gone)
    {
        metrics.Throttled.Add(1);
        return Task.Delay(wait, time, gone).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
