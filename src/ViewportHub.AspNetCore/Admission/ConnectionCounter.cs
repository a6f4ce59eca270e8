using System.Net;
using System.Net.Sockets;

namespace ViewportHub;

/// <summary>Counts open page connections, in all and by address.</summary>
internal sealed class ConnectionCounter(IOptions<ViewportHubOptions> options)
{
    private readonly ViewportHubLimits _limits = options.Value.Limits;
    private readonly Lock _lock = new();
    private readonly Dictionary<IPAddress, int> _byAddress = [];
    private int _total;

    /// <summary>Why one more connection from this address would be refused; null if there is room.</summary>
    public Refusal? Check(IPAddress? address)
    {
        lock (_lock)
        {
            if (_total >= _limits.MaxConnections)
                return new(StatusCodes.Status503ServiceUnavailable, "The hub is full (ViewportHub:Limits:MaxConnections). Try again later.");
            if (Network(address) is { } network && _byAddress.GetValueOrDefault(network) >= _limits.MaxConnectionsPerAddress)
                return new(StatusCodes.Status429TooManyRequests, "This address has too many pages open (ViewportHub:Limits:MaxConnectionsPerAddress). Try again later.");
            return null;
        }
    }

    public bool TryEnter(IPAddress? address)
    {
        lock (_lock)
        {
            var hasRoom = Check(address) is null;
            if (hasRoom)
                Count(address, +1);
            return hasRoom;
        }
    }

    public void Leave(IPAddress? address)
    {
        lock (_lock)
            Count(address, -1);
    }

    private void Count(IPAddress? address, int change)
    {
        _total += change;
        if (Network(address) is not { } network)
            return;
        if ((_byAddress[network] = _byAddress.GetValueOrDefault(network) + change) == 0)
            _byAddress.Remove(network);
    }

    // One IPv6 subscriber has a whole /64 to draw addresses from.
    private IPAddress? Network(IPAddress? address) => address switch
    {
        _ when address is null || _limits.MaxConnectionsPerAddress == 0 => null,
        { IsIPv4MappedToIPv6: true } => address.MapToIPv4(),
        { AddressFamily: AddressFamily.InterNetworkV6 } => new IPAddress([.. address.GetAddressBytes()[..8], .. new byte[8]]),
        _ => address,
    };
}
