using System.Collections.Concurrent;
using ViewportHub.Shared.Logging;

namespace ViewportHub.AspNetCore.Guards;

/// <summary>Closes a connection when its sign-in may have ended. The client connects again, as whoever it is then.</summary>
internal sealed partial class SignInWatch(IServiceProvider services, TimeProvider time, HubLogger<SignInWatch> logger)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<SignIn, Action> _connections = [];
    private readonly DropCounter _failures = new(time);

    /// <summary>A user has signed out on this node. A backplane tells the others.</summary>
    public event Action<string>? SignedOut;

    public void Watch(SignIn signIn, Action close, CancellationToken closed) => _ = WatchAsync(signIn, close, closed);

    public void SignOut(string user)
    {
        Close(user);
        SignedOut?.Invoke(user);
    }

    /// <summary>
    /// Closes all of the user's connections, since there is no telling which belong to the browser that signed out. Those of other browsers
    /// reconnect, still signed in.
    /// </summary>
    public void Close(string user)
    {
        foreach (var (signIn, close) in _connections)
        {
            if (signIn.User == user)
                close();
        }
    }

    private async Task WatchAsync(SignIn signIn, Action close, CancellationToken closed)
    {
        _connections[signIn] = close;
        try
        {
            do
                await Task.Delay(new TimeSpan(Math.Clamp((signIn.Expiry - time.GetUtcNow()).Ticks, 0, Interval.Ticks)), time, closed);
            while (time.GetUtcNow() < signIn.Expiry && await IsAcceptedAsync(signIn));

            close();
        }
        catch (OperationCanceledException)
        {
            // The connection ended first.
        }
        finally
        {
            _connections.TryRemove(signIn, out _);
        }
    }

    private async Task<bool> IsAcceptedAsync(SignIn signIn)
    {
        try
        {
            Task<bool> check;
            // The check runs in an execution context of its own, or it would clear IHttpContextAccessor for the connection's request.
            using (ExecutionContext.SuppressFlow())
                check = Task.Run(() => signIn.IsAcceptedAsync(services));
            return await check.WaitAsync(Interval, time);
        }
        catch (Exception exception)
        {
            if (_failures.Add(1) is { } total)
                LogUnchecked(exception, total);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "A connection was closed because the app could not check its sign-in again; so far: {Total}")]
    private partial void LogUnchecked(Exception exception, long total);
}
