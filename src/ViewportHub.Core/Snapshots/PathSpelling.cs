using System.Buffers;
using System.Text.RegularExpressions;

namespace ViewportHub.Core.Snapshots;

/// <summary>
/// One spelling for the many of an address, by RFC 3986: people write <c>/café</c>, links <c>/caf%c3%a9</c>, and browsers differ
/// on which marks they escape. <c>spell</c> in client-js/src/page/address.ts is its twin.
/// </summary>
internal static partial class PathSpelling
{
    private static readonly SearchValues<char> Plain =
        SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~!#$&'()*+,/:;=?@");

    public static string Normalize(string path) => path.AsSpan().ContainsAnyExcept(Plain) ? EscapeOrUnsafe().Replace(path, Respell) : path;

    private static string Respell(Match match)
    {
        if (match.Value is not ['%', _, _] escape)
            return Uri.EscapeDataString(match.Value);
        var character = (char)Convert.FromHexString(escape.AsSpan(1))[0];
        return char.IsAsciiLetterOrDigit(character) || "-._~".Contains(character) ? $"{character}" : escape.ToUpperInvariant();
    }

    [GeneratedRegex("%[0-9A-Fa-f]{2}|[^!#-;=?-Z_a-z~]+")]
    private static partial Regex EscapeOrUnsafe();
}
