using System.Net;
using System.Net.NetworkInformation;

namespace ViewportHub.Tests;

/// <summary>What a hosting platform hands out: TLS with a certificate of its own making, and a password with any character in it.</summary>
internal static class Hosted
{
    public const string Password = "p@ss:/?#,;=&% +\"é[hunter2]";

    public static readonly string EscapedPassword = Uri.EscapeDataString(Password);

    /// <summary>Some containers have no IPv6 at all.</summary>
    public static readonly string Ipv6Loopback = IPGlobalProperties.GetIPGlobalProperties().GetUnicastAddresses()
        .Any(own => own.Address.Equals(IPAddress.IPv6Loopback)) ? "[::1]" : "127.0.0.1";
}
