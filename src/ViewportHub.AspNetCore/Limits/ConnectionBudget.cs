using ViewportHub.AspNetCore.Diagnostics;

namespace ViewportHub.AspNetCore.Limits;

/// <summary>
/// The token bucket of one connection. A connection that has overdrawn it is read again only once it has refilled. Nothing is
/// dropped, so a throttled page still ends in its true state.
/// </summary>
internal sealed class ConnectionBudget(int messagesPerSecond, HubMetrics metrics, TimeProvider time)
{
    private const int BurstSeconds = 10;
    private const double BytesPerMessage = 4096;

    // A message takes two reads of its socket, for the frame's header and for the rest. The third is room to spare.
    private const double ReadsPerMessage = 3;

    // The socket is read ahead of the hub, so free reads are saved up from one batch of messages for the next.
    private const double MaxFreeReads = 1024;

    private static readonly TimeSpan WorkPerMessage = TimeSpan.FromMilliseconds(0.25);

    private readonly Lock _lock = new();
    private readonly TaskCompletionSource _stopped = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private double _paidUntil = double.MinValue;
    private double _freeReads = ReadsPerMessage;
    private long _crossingBytes;

    public bool IsWaiting { get; private set; }

    public bool HasStopped => _stopped.Task.IsCompleted;

    /// <summary>Crossings are charged with the connection's next message, since handlers, subscribers and webhooks also get them.</summary>
    public void AddCrossings(int bytes) => Interlocked.Add(ref _crossingBytes, bytes);

    /// <summary>A message that is large, causes many crossings or is slow to deal with counts as several. Gives the time to wait.</summary>
    public TimeSpan ChargeMessage(long bytes, TimeSpan work)
    {
        var bySize = Math.Max(bytes, Interlocked.Exchange(ref _crossingBytes, 0)) / BytesPerMessage;
        // The clock also runs while the process is paused, so one message's time never costs more than a second's allowance.
        var byTime = Math.Min(work / WorkPerMessage, messagesPerSecond);
        var messages = Math.Max(1, Math.Max(bySize, byTime));
        lock (_lock)
        {
            _freeReads = Math.Min(MaxFreeReads, _freeReads + (messages * ReadsPerMessage));
            return Charge(messages);
        }
    }

    /// <summary>Only reads that bring no message cost anything, such as those of WebSocket pings. Gives the time to wait.</summary>
    public TimeSpan ChargeRead()
    {
        lock (_lock)
        {
            if (_freeReads < 1)
                return Charge(1 / ReadsPerMessage);
            _freeReads--;
            return TimeSpan.Zero;
        }
    }

    public async Task WaitAsync(TimeSpan wait)
    {
        metrics.Throttled.Add(1);
        IsWaiting = true;
        if (!HasStopped)
            await Task.WhenAny(_stopped.Task, Task.Delay(wait, time));
        IsWaiting = false;
    }

    /// <summary>For a page that has gone: ends this wait and all later ones at once.</summary>
    public void StopWaiting() => _stopped.TrySetResult();

    private TimeSpan Charge(double messages)
    {
        var now = (double)time.GetTimestamp() / time.TimestampFrequency;
        _paidUntil = Math.Max(_paidUntil, now - BurstSeconds) + (messages / messagesPerSecond);
        return TimeSpan.FromSeconds(Math.Max(0, _paidUntil - now));
    }
}
