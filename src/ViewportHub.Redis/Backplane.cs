using ViewportHub.AspNetCore.Guards;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.Redis.Bus;
using ViewportHub.Redis.Events;
using ViewportHub.Redis.Pages;

namespace ViewportHub.Redis;

/// <summary>Keeps this node in the cluster from before its first page comes until the others have heard of its last one going.</summary>
internal sealed class Backplane(NodeBus bus, ClusterFeed feed, ClusterPages pages, SignInWatch signIns, TimeProvider time)
    : LifecycleService, IDisposable
{
    private const string SignOut = "sign-out";

    private static readonly TimeSpan BeatInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private readonly CancellationTokenSource _stopping = new();
    private Task? _beating;

    public override async Task StartingAsync(CancellationToken cancellationToken)
    {
        feed.AnswerOthers();
        pages.AnswerOthers();
        ShareSignOuts();
        await bus.ConnectAsync();
        await feed.IntroduceAsync();
        _beating = BeatAsync(_stopping.Token);
    }

    public override async Task StoppedAsync(CancellationToken cancellationToken)
    {
        if (Interlocked.Exchange(ref _beating, null) is not { } beating)
            return;
        await _stopping.CancelAsync();
        await LeaveAsync(beating).WaitAsync(Grace, time, cancellationToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    public void Dispose() => _stopping.Cancel();

    private void ShareSignOuts()
    {
        signIns.SignedOut += user => _ = bus.TellAsync(SignOut, user);
        bus.On<string>(SignOut, (_, user) =>
        {
            signIns.Close(user);
            return default;
        });
    }

    private async Task BeatAsync(CancellationToken stopping)
    {
        using var timer = new PeriodicTimer(BeatInterval, time);
        while (await timer.WaitForNextTickAsync(stopping))
        {
            await bus.BeatAsync();
            await feed.RepeatInterestAsync();
        }
    }

    private async Task LeaveAsync(Task beating)
    {
        await beating.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await feed.FinishAsync();
        await bus.LeaveAsync();
    }
}
