using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Redis.Bus;
using ViewportHub.Redis.Events;
using ViewportHub.Redis.Pages;

namespace ViewportHub.Redis;

/// <summary>
/// Joins the cluster before the server accepts pages, and leaves it only after the other nodes have been sent its last events.
/// </summary>
internal sealed class Backplane(
    NodeBus bus, ClusterFeed feed, ClusterPools pools, ClusterPages pages, ClusterProblems problems,
    SignInWatch signIns, Revocations revocations, TimeProvider time)
    : LifecycleService, IDisposable
{
    private const string SignOutTopic = "sign-out";
    private const string RevokeTopic = "revoke";

    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LeaveTimeout = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _stopping = new();
    private Task? _heartbeats;

    public override async Task StartingAsync(CancellationToken cancellationToken)
    {
        feed.RegisterHandlers();
        pools.RegisterHandlers();
        pages.RegisterHandlers();
        problems.RegisterHandlers();
        ShareSignOuts();
        ShareRevocations();
        await bus.ConnectAsync();
        await feed.IntroduceAsync();
        await pools.IntroduceAsync();
        _heartbeats = SendHeartbeatsAsync(_stopping.Token);
    }

    public override async Task StoppedAsync(CancellationToken cancellationToken)
    {
        if (Interlocked.Exchange(ref _heartbeats, null) is not { } heartbeats)
            return;
        await _stopping.CancelAsync();
        await LeaveAsync(heartbeats).WaitAsync(LeaveTimeout, time, cancellationToken)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => _stopping.Cancel();

    private void ShareSignOuts()
    {
        signIns.SignedOut += user => _ = bus.TellAsync(SignOutTopic, user);
        bus.On<string>(SignOutTopic, (_, user) =>
        {
            signIns.Close(user);
            return default;
        });
    }

    // It asks rather than tells, so that the call which revokes ends only when every node knows.
    private void ShareRevocations()
    {
        revocations.Share = revoked => bus.AskAsync<bool>(RevokeTopic, revoked).CountAsync().AsTask();
        bus.On<Revocation[]>(RevokeTopic, (_, revoked) =>
        {
            revocations.Learn(revoked);
            return new(true);
        });
    }

    private async Task SendHeartbeatsAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(HeartbeatInterval, time);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            await bus.SendHeartbeatAsync();
            await feed.RepeatInterestAsync();
            await pools.RepeatRosterAsync();
        }
    }

    private async Task LeaveAsync(Task heartbeats)
    {
        await heartbeats.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(feed.FinishAsync(), pools.FinishAsync());
        await bus.LeaveAsync();
    }
}
