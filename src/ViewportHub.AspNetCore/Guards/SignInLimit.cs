using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Limits;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>
/// Stops an address from guessing keys. Code that checks a key must call this before it reveals whether the key was right.
/// </summary>
internal sealed partial class SignInLimit(
    IOptions<ViewportHubOptions> options, HubMetrics metrics, TimeProvider time, HubLogger<SignInLimit> logger)
{
    private const int PeriodSeconds = 60;

    private readonly int _limit = options.Value.Limits.MaxFailedSignInsPerMinute;
    private readonly Lock _lock = new();
    private readonly FixedWindowCounter _failures = new(TimeSpan.FromSeconds(PeriodSeconds), options.Value.Limits, time);
    private readonly DropCounter _lockouts = new(time);

    /// <summary>
    /// Counts one attempt, and gives a refusal if the address is locked out. The right key is then refused too, or guessing could go on.
    /// </summary>
    public Refusal? Attempt(HttpContext http, bool isRight)
    {
        var address = http.Connection.RemoteIpAddress;
        lock (_lock)
        {
            var failures = _failures.Current;
            if (!failures.HasReached(address, _limit))
            {
                if (!isRight)
                {
                    failures.Add(address);
                    metrics.Refused("key");
                }

                return null;
            }
        }

        if (_lockouts.Add(1) is { } total)
            LogLockedOut(total);
        const string Detail =
            "This address has sent too many wrong keys (ViewportHub:Limits:MaxFailedSignInsPerMinute). Try again in a minute.";
        return metrics.Refused("guessing", new(StatusCodes.Status429TooManyRequests, Detail) { RetryAfterSeconds = PeriodSeconds });
    }

    [LoggerMessage(LogLevel.Warning, "An address is locked out for sending wrong keys; requests refused so far: {Refused}")]
    private partial void LogLockedOut(long refused);
}
