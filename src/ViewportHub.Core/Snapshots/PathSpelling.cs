using System.Buffers;
using System.Text.RegularExpressions;

namespace ViewportHub.Core.Snapshots;

/// <summary>
/// Normalizes a path's percent-encoding by RFC 3986, so that equal paths compare equal. People write <c>/café</c>, a link may have
/// <c>/caf%c3%a9</c>, and browsers differ on which characters they escape.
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
