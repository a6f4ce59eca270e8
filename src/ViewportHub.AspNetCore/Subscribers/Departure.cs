using ViewportHub.AspNetCore.Pools;

namespace ViewportHub.AspNetCore.Subscribers;

/// <summary>How one connection's members leave their pools in good order.</summary>
internal sealed class Departure(TimeProvider time, CancellationToken connectionClosed)
{
    /// <summary>How long a member that has left may keep its pages' events waiting. A .NET host has 30 seconds to stop.</summary>
    public static readonly TimeSpan MaxTime = TimeSpan.FromMinutes(1);

    private readonly Lock _lock = new();
    private readonly List<PoolMember> _members = [];
    private bool _hasBegun;

    public void Add(PoolMember member)
    {
        lock (_lock)
        {
            _members.RemoveAll(earlier => earlier.Status != MemberStatus.Active);
            _members.Add(member);
            // A stream starts in the background, so a Leave that was called after Subscribe can get here first.
            if (_hasBegun)
                Begin();
        }
    }

    public void Begin()
    {
        lock (_lock)
        {
            _hasBegun = true;
            foreach (var member in _members)
                _ = LeaveAsync(member);
            _members.Clear();
        }
    }

    private async Task LeaveAsync(PoolMember member)
    {
        member.Leave();
        await Task.Delay(MaxTime, time, connectionClosed).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        member.Release();
    }
}
