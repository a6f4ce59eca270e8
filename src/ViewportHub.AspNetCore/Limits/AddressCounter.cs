using System.Net;
using System.Net.Sockets;

namespace ViewportHub.AspNetCore.Limits;

/// <summary>Counts something in all and by the client's address. Its owner holds a lock around it.</summary>
internal sealed class AddressCounter(ViewportHubLimits limits)
{
    private const int MaxAddresses = 100_000;

    private Dictionary<IPAddress, int> _byNetwork = [];

    public int Total { get; private set; }

    /// <summary>Never, where the limits by address are lifted.</summary>
    public bool HasReached(IPAddress? address, int limit) =>
        Network(address) is { } network && _byNetwork.GetValueOrDefault(network) >= limit;

    public void Add(IPAddress? address)
    {
        Total++;
        if (Network(address) is { } network
            && (_byNetwork.TryGetValue(network, out var count) || _byNetwork.Count < Math.Max(MaxAddresses, limits.MaxConnections)))
        {
            _byNetwork[network] = count + 1;
        }
    }

    public void Remove(IPAddress? address)
    {
        Total = Math.Max(0, Total - 1);
        if (Network(address) is { } network && _byNetwork.Remove(network, out var count) && count > 1)
            _byNetwork[network] = count - 1;
    }

    public void Clear() => (Total, _byNetwork) = (0, []);

    // One IPv6 subscriber has a whole /64 to draw addresses from.
    private IPAddress? Network(IPAddress? address) => address switch
    {
        _ when address is null || limits.MaxConnectionsPerAddress == 0 => null,
        { IsIPv4MappedToIPv6: true } => address.MapToIPv4(),
        { AddressFamily: AddressFamily.InterNetworkV6 } => new IPAddress([.. address.GetAddressBytes()[..8], .. new byte[8]]),
        _ => address,
    };
}
