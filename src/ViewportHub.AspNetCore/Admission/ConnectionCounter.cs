using System.Net;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Errors;
using ViewportHub.AspNetCore.Limits;

namespace ViewportHub.AspNetCore.Admission;

/// <summary>Counts open page connections, and negotiations that have not yet connected, in all and by address.</summary>
internal sealed class ConnectionCounter
{
    // SignalR holds on to a negotiation for 15 seconds.
    private static readonly TimeSpan NegotiationLife = TimeSpan.FromSeconds(20);

    private readonly Lock _lock = new();
    private readonly ViewportHubLimits _limits;
    private readonly HubMetrics _metrics;
    private readonly AddressCounter _open;
    private readonly FixedWindowCounter _negotiated;

    public ConnectionCounter(IOptions<ViewportHubOptions> options, HubMetrics metrics, TimeProvider time)
    {
        _limits = options.Value.Limits;
        _metrics = metrics;
        _open = new(_limits);
        _negotiated = new(NegotiationLife, _limits, time);
        metrics.ObserveConnections(() => Total);
    }

    public int Total => _open.Total;

    public bool HasRoomFor(IPAddress? address)
    {
        lock (_lock)
            return _open.Total < _limits.MaxConnections && !_open.HasReached(address, _limits.MaxConnectionsPerAddress);
    }

    /// <summary>Why one more connection from this address is refused; null if there is room.</summary>
    public Refusal? Check(IPAddress? address)
    {
        lock (_lock)
        {
            return HasRoomFor(address) ? null
                : _open.Total >= _limits.MaxConnections ? Full("full", "The hub is full", nameof(_limits.MaxConnections))
                : TooMany("address", "pages open", nameof(_limits.MaxConnectionsPerAddress));
        }
    }

    /// <summary>Counts a negotiation and gives null, or gives the reason why it is refused.</summary>
    public Refusal? Negotiate(IPAddress? address)
    {
        lock (_lock)
        {
            var pending = _negotiated.Current;
            if (Check(address) is { } refusal)
                return refusal;
            if (pending.Total >= _limits.MaxPendingNegotiations)
                return Full("negotiations", "Too many clients have negotiated and not connected", nameof(_limits.MaxPendingNegotiations));
            if (pending.HasReached(address, _limits.MaxPendingNegotiationsPerAddress))
                return TooMany("negotiations", "negotiations that have not connected", nameof(_limits.MaxPendingNegotiationsPerAddress));
            pending.Add(address);
            return null;
        }
    }

    /// <summary>Stops counting a negotiation as pending, since it has connected.</summary>
    public void Settle(IPAddress? address)
    {
        lock (_lock)
            _negotiated.Current.Remove(address);
    }

    public bool TryEnter(IPAddress? address)
    {
        lock (_lock)
        {
            var hasRoom = Check(address) is null;
            if (hasRoom)
                _open.Add(address);
            return hasRoom;
        }
    }

    public void Leave(IPAddress? address)
    {
        lock (_lock)
            _open.Remove(address);
    }

    private Refusal Full(string reason, string what, string limit) =>
        _metrics.Refused(reason, new(StatusCodes.Status503ServiceUnavailable, $"{what} (ViewportHub:Limits:{limit}). Try again later."));

    private Refusal TooMany(string reason, string what, string limit) => _metrics.Refused(reason, new(
        StatusCodes.Status429TooManyRequests,
        $"This address has too many {what} (ViewportHub:Limits:{limit}). "
        + "Try again later. If this is a proxy's address, add it to ViewportHub:TrustedProxies."));
}
